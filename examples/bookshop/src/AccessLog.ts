export class AccessLog {
  private readonly notes: string[] = [];

  constructor(
    private readonly method: string,
    private readonly url: string,
  ) {}

  note(text: string): void {
    this.notes.push(text);
  }

  print(): void {
    console.log(`${this.method} ${this.url}: ${this.notes.join(', ')}`);
  }
}
