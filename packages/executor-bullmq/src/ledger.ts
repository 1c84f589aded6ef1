// Redis forgets jobs when it restarts from a snapshot, or evicts keys. The submitter alone knows what is still owed.

/** A job is given up after so many submissions. */
const MOST_SUBMISSIONS = 10;

interface Entry<Job> {
  readonly job: Job;
  submissions: number;
  /** Whether the last audit missed it. Its outcome may have been on the way. */
  wasMissed: boolean;
}

/** The unanswered jobs of a session, by ticket. */
export class Ledger<Job> {
  readonly #entries = new Map<number, Entry<Job>>();
  readonly #session: string;
  readonly #submit: (job: Job, id: string) => void;

  constructor(session: string, submit: (job: Job, id: string) => void) {
    this.#session = session;
    this.#submit = submit;
  }

  get size(): number {
    return this.#entries.size;
  }

  /** Each submission has an id of its own, or BullMQ would take it for the remains of the one before. */
  #idOf(ticket: number, { submissions }: Entry<Job>): string {
    return `${this.#session}-${ticket}-${submissions}`;
  }

  add(ticket: number, job: Job): void {
    const entry = { job, submissions: 1, wasMissed: false };
    this.#entries.set(ticket, entry);
    this.#submit(job, this.#idOf(ticket, entry));
  }

  /** A job may be answered twice; only the first answer finds it here. */
  take(ticket: number): Job | undefined {
    const job = this.#entries.get(ticket)?.job;
    this.#entries.delete(ticket);
    return job;
  }

  takeAll(): Job[] {
    return [...this.#entries.keys()].map((ticket) => this.take(ticket) as Job);
  }

  /** Submits again each job that is not among the ids in the queue, for the second time in a row. */
  audit(queued: ReadonlySet<string>): void {
    for (const [ticket, entry] of this.#entries) {
      const isMissed = !queued.has(this.#idOf(ticket, entry));
      const isLost = isMissed && entry.wasMissed;
      entry.wasMissed = isMissed && !isLost;
      if (!isLost) continue;
      if (entry.submissions++ === MOST_SUBMISSIONS) {
        throw new Error(`it dropped the same job ${MOST_SUBMISSIONS} times; is it short of memory?`);
      }
      this.#submit(entry.job, this.#idOf(ticket, entry));
    }
  }
}
