/** Why one operation cannot be done. The evaluator adds which expression it was, and where in it. */
export class Fault extends Error {
  readonly hint: string | undefined;
  readonly subject: string | undefined;

  constructor(message: string, more: { hint?: string | undefined; subject?: string } = {}) {
    super(message);
    this.hint = more.hint;
    this.subject = more.subject;
  }
}
