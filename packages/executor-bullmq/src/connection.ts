import { Redis } from "ioredis";

/** Redis cannot be used. The message is one line and holds no password. */
export class RedisError extends Error {
  override readonly name: string = "RedisError";
}

const CONNECT_MILLISECONDS = 3000;
const RECONNECT_MILLISECONDS = 500;

export interface Server {
  /** Host and port, safe to show. */
  readonly address: string;
  /** Fails at once when the server cannot be reached. A connection once made is made again whenever it drops. */
  connect(): Promise<Redis>;
  /** An error that tells `what` happened and its cause. */
  error(what: string, cause: unknown): RedisError;
}

/** Waits for a farewell to Redis, which never ends while the server is away, for `milliseconds` at most. */
export async function atMost(milliseconds: number, farewell: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([farewell, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  clearTimeout(timer);
}

function isDecodable(text: string): boolean {
  try {
    decodeURIComponent(text);
    return true;
  } catch {
    return false;
  }
}

function parse(url: string): URL {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // A raw / ? or # in a password ends the authority early, and a part of the password would pass for the host.
  const strayAt = parsed && `${parsed.pathname}${parsed.search}${parsed.hash}`.includes("@");
  const wellFormed = parsed && /^rediss?:$/.test(parsed.protocol) && /^(\/\d*)?$/.test(parsed.pathname);
  if (!wellFormed || strayAt || !parsed.hostname || !isDecodable(url)) {
    throw new RedisError(
      "the Redis URL must read redis://[USER:PASSWORD@]HOST[:PORT][/DB], or rediss:// for TLS; percent-encode symbols in a password",
    );
  }
  return parsed;
}

export function server(url: string): Server {
  const { hostname, port, password, searchParams } = parse(url);
  const address = `${hostname}:${port || 6379}`;
  const secrets = [password, decodeURIComponent(password), searchParams.get("password") ?? ""].filter(Boolean);

  const error = (what: string, cause: unknown): RedisError => {
    const { message, code } = (cause ?? {}) as { message?: unknown; code?: unknown };
    // The system's codes are words that say it all. BullMQ's are numbers.
    const told = String(typeof code === "string" ? code : (message ?? cause));
    const reason = secrets.reduce((text, secret) => text.replaceAll(secret, "***"), told);
    return new RedisError(`${what} Redis at ${address}: ${reason.split("\n")[0]}`);
  };

  async function connect(): Promise<Redis> {
    let connected = false;
    const redis = new Redis(url, {
      lazyConnect: true,
      // BullMQ's blocking commands must outlast a reconnection.
      maxRetriesPerRequest: null,
      retryStrategy: () => (connected ? RECONNECT_MILLISECONDS : null),
      protocol: 2,
      // How long a closed socket may keep the process alive.
      disconnectTimeout: 200,
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        // The listener stays: later faults are retried, and are not worth a crash.
        redis.on("error", reject);
        timer = setTimeout(reject, CONNECT_MILLISECONDS, `no answer within ${CONNECT_MILLISECONDS / 1000} s`);
        redis.connect().then(resolve, reject);
      });
    } catch (cause) {
      redis.disconnect();
      throw error("cannot reach", cause);
    } finally {
      clearTimeout(timer);
    }
    connected = true;
    return redis;
  }

  return { address, connect, error };
}
