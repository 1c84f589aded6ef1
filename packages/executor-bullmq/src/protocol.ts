import { Deserializer, Serializer } from "node:v8";

/** Every key starts with this. The number is the version of what is stored: a new one keeps old workers apart. */
export const PREFIX = "stepbound:1";
export const DEFAULT_QUEUE = "jobs";

/** Submitters and workers renew their keys this often. */
export const HEARTBEAT_MILLISECONDS = 1000;
/** The keys of a submitter that died go after this long, and workers then drop its jobs. */
export const SESSION_SECONDS = 60;
/** A queue counts as having no workers this long after the last one was heard. */
export const PRESENCE_SECONDS = 5;

/** Holds a session's shared data for as long as the session lives. */
export const sharedKey = (session: string): string => `${PREFIX}:session:${session}:shared`;
/** A stream of a session's outcomes. A queue's own events would keep every result and send it to every submitter. */
export const outcomesKey = (session: string): string => `${PREFIX}:session:${session}:outcomes`;
export const presenceKey = (queue: string): string => `${PREFIX}:presence:${queue}`;

/** The data of a BullMQ job, whose name is the task's. */
export interface JobData {
  readonly session: string;
  readonly ticket: number;
  readonly input: string;
  /** JSON turns Infinity into null. */
  readonly timeout?: number | null;
}

/** Structured clone as text, so that a value arrives as it would in a thread: typed arrays, NaN and all. */
export function encode(value: unknown): string {
  // Not v8.serialize, whose typed arrays come back as views that share the whole message's buffer.
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer().toString("base64");
}

export function decode(text: string): unknown {
  const deserializer = new Deserializer(Buffer.from(text, "base64"));
  deserializer.readHeader();
  return deserializer.readValue();
}
