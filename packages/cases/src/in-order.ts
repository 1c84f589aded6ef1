/**
 * Starts `work` on the items, `running` at a time, and yields the answers in the items' order. Work goes on past a slow
 * item until `held` answers wait behind it, so that memory stays bounded.
 */
export async function* inOrder<Item, Answer>(
  items: Iterable<Item>,
  work: (item: Item) => Promise<Answer>,
  { running: mostRunning, held }: { readonly running: number; readonly held: number },
): AsyncGenerator<Answer> {
  const source = items[Symbol.iterator]();
  const answers = new Map<number, Promise<Answer>>();
  let drawn = 0;
  let running = 0;
  let ended = false;
  let fault: { readonly error: unknown } | undefined;

  function draw(): void {
    try {
      while (!ended && running < mostRunning && answers.size < mostRunning + held) {
        const { done, value } = source.next();
        ended = done === true;
        if (done) return;
        const answer = work(value);
        answers.set(drawn++, answer);
        running++;
        // A rejection is passed on when its turn comes.
        answer.then(finish, () => (ended = true));
      }
    } catch (error) {
      ended = true;
      fault = { error };
    }
  }
  function finish(): void {
    running--;
    draw();
  }

  try {
    draw();
    for (let index = 0; index < drawn; index++) {
      yield await (answers.get(index) as Promise<Answer>);
      answers.delete(index);
      draw();
    }
    if (fault) throw fault.error;
  } finally {
    ended = true;
  }
}
