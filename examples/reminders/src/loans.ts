import { Repository } from 'beanwire';

export interface Loan {
  readonly reader: string;
  readonly title: string;
  readonly days: number;
}

@Repository()
export class Loans {
  readonly #all: Loan[] = [
    { reader: 'reader-1', title: 'Emma', days: 30 },
    { reader: 'reader-2', title: 'Ulysses', days: 10 },
  ];

  olderThan(days: number): Loan[] {
    return this.#all.filter((loan) => loan.days > days);
  }
}
