import { AfterReturning, Aspect, Component, PreDestroy } from 'beanwire';

@Aspect()
@Component()
export class Tally {
  #sent = 0;

  @AfterReturning('execution(* Channel.send(..))')
  count(): void {
    this.#sent++;
  }

  @PreDestroy()
  report(): void {
    console.log(`reminders sent: ${this.#sent}`);
  }
}
