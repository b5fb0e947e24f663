import { ContextRefreshedEvent, EventListener, Service, Value } from 'beanwire';
import type { Channel } from './channel.js';
import type { Loans } from './loans.js';

@Service()
export class Reminders {
  @Value('${loan.days:21}') private allowedDays!: number;

  constructor(
    private readonly loans: Loans,
    private readonly channel: Channel,
  ) {}

  @EventListener(ContextRefreshedEvent)
  remind(): void {
    for (const { reader, title, days } of this.loans.olderThan(this.allowedDays)) {
      this.channel.send(reader, `"${title}" is ${days - this.allowedDays} days overdue`);
    }
  }
}
