/** An exact rational number, in lowest terms. */
export class Fraction {
  static readonly ZERO = new Fraction(0n);
  static readonly ONE = new Fraction(1n);

  readonly numerator: bigint;
  /** Always positive. */
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    const divisor = denominator === 1n ? 1n : gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = divisor === 1n ? numerator : numerator / divisor;
    this.denominator = divisor === 1n ? denominator : denominator / divisor;
  }

  equals(other: Fraction): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator;
  }

  plus(other: Fraction): Fraction {
    return new Fraction(
      this.numerator * other.denominator + other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  times(other: Fraction | bigint): Fraction {
    if (typeof other === 'bigint') return new Fraction(this.numerator * other, this.denominator);
    return new Fraction(this.numerator * other.numerator, this.denominator * other.denominator);
  }

  over(other: Fraction): Fraction {
    return new Fraction(this.numerator * other.denominator, this.denominator * other.numerator);
  }

  /** The largest number of which both are whole multiples. */
  commonMeasure(other: Fraction): Fraction {
    return new Fraction(
      gcd(this.numerator * other.denominator, other.numerator * this.denominator),
      this.denominator * other.denominator,
    );
  }

  /** In decimal, or undefined if that would never end, as for a third. */
  toDecimal(): string | undefined {
    if (this.denominator === 1n) return `${this.numerator}`;
    let rest = this.denominator;
    let places = 0;
    for (let factor = gcd(rest, 10n); factor > 1n; factor = gcd(rest, 10n), places++) rest /= factor;
    return rest === 1n ? this.toPlaces(places) : undefined;
  }

  /** In decimal: exact where that is possible, else rounded to 15 places. */
  toString(): string {
    return this.toDecimal() ?? this.toPlaces(15);
  }

  private toPlaces(places: number): string {
    const scaled = (2n * abs(this.numerator) * 10n ** BigInt(places) + this.denominator) / (2n * this.denominator);
    const digits = scaled.toString().padStart(places + 1, '0');
    const point = digits.length - places;
    const decimals = digits.slice(point).replace(/0+$/, '');
    return `${this.numerator < 0n ? '-' : ''}${digits.slice(0, point)}${decimals && `.${decimals}`}`;
  }
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function gcd(first: bigint, second: bigint): bigint {
  let [a, b] = [abs(first), abs(second)];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
