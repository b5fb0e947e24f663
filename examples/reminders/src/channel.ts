export interface Channel {
  send(reader: string, text: string): void;
}

/** A plain class: the scan passes over it, and beans.xml declares it. */
export class ConsoleChannel implements Channel {
  constructor(private readonly sender: string) {}

  send(reader: string, text: string): void {
    console.log(`${this.sender} to ${reader}: ${text}`);
  }
}
