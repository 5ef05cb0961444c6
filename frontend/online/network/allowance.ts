/** A limit on a rate, which lets up to so many seconds' worth come at once. Times are in milliseconds. */
export class Allowance {
  readonly #perMillisecond: number;
  readonly #most: number;
  #left: number;
  #at = -Infinity;

  constructor(perSecond: number, seconds: number) {
    this.#perMillisecond = perSecond / 1000;
    this.#left = this.#most = perSecond * seconds;
  }

  /** False if the amount is more than is left, and then none is taken. */
  take(amount: number, now: number): boolean {
    this.#left = Math.min(this.#most, this.#left + (now - this.#at) * this.#perMillisecond);
    this.#at = now;
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
