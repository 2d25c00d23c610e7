// Inputs that bring their own unit. This reads the units that runtime/units reads, and converts with
// the same bits. A unit is a list of terms, each with a row of UNITS, a prefix and a power.

const { MASS, TIME, ANGLE } = UNITS.bases;
const PI = "0";

// Powers are exact fractions, [numerator, denominator], in lowest terms.
const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
function fraction(top, bottom = 1) {
  const [a, b] = [BigInt(top), BigInt(bottom)];
  const common = gcd(a, b) * (b < 0n ? -1n : 1n);
  return [a / common, b / common];
}
const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
const times = ([a, b], [c, d]) => fraction(a * c, b * d);
const toNumber = ([a, b]) => Number(a) / Number(b);
const [ZERO, ONE, MINUS_ONE] = [0, 1, -1].map((whole) => fraction(whole));

const termOf = (row, prefix) => ({ row, prefix, power: ONE });
const raise = (unit, power) => unit.map((term) => ({ ...term, power: times(term.power, power) }));

/** For each edition of the table, what each word stands for. */
const INDEXES = UNITS.editions.map(({ rows, abbreviations }) => {
  const index = new Map();
  for (const row of rows)
    for (const kind of ["names", "symbols"])
      for (const word of row[kind].split(" ").filter(Boolean))
        index.set(word, { row, ...index.get(word), [kind]: true });
  for (const [word, meaning] of abbreviations) if (!index.has(word)) index.set(word, { meaning });
  return index;
});

function findInEdition(index, word) {
  const entry = index.get(word);
  if (entry) return entry.row ? [termOf(entry.row)] : parseUnit(entry.meaning);
  for (const [place, prefix] of UNITS.prefixes.entries()) {
    const starts = [[prefix.name, "names"], ...prefix.symbols.split(" ").map((each) => [each, "symbols"])];
    for (const [start, kind] of starts) {
      const rest = word.slice(start.length);
      const after = word.startsWith(start) && rest !== "k" && index.get(rest);
      if (after && after[kind] && (after.row.prefixes >> place) & 1) return [termOf(after.row, prefix)];
    }
  }
}

function findWord(word) {
  for (const index of INDEXES) {
    const unit = findInEdition(index, word);
    if (unit) return unit;
  }
  const powerWords = [/^square_/, /^cubic_/, /_squared$/, /_cubed$/, /^sq_/, /^cu_/];
  const taken = powerWords.findIndex((each) => each.test(word));
  const base = taken >= 0 && findWord(word.replace(powerWords[taken], ""));
  return base ? raise(base, fraction(2 + (taken % 2))) : undefined;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SPACES = /^[ \t\r\n\u00a0\u2009\u202f]*/;
const WORD = /^(?:[A-Za-z0-9%]|[^\0-\x7f⁰¹²³⁴⁵⁶⁷⁸⁹⁻·⋅×∙•\u00a0\u2009\u202f])*/;

class NoUnit extends Error {}

/** The grammar is that of runtime/units/Parser.cpp. What is left to read is `rest`. */
class UnitParser {
  constructor(text) {
    this.rest = text;
  }

  take(pattern) {
    const found = pattern.exec(this.rest)?.[0] ?? "";
    this.rest = this.rest.slice(found.length);
    return found;
  }

  expect(pattern) {
    const found = this.take(pattern);
    if (!found) throw new NoUnit();
    return found;
  }

  nextWord() {
    return WORD.exec(this.rest)[0];
  }

  number() {
    const sign = /[-−]/.test(this.take(/^[-−+]/)) ? "-" : "";
    const [whole, places = "", ...more] = this.expect(/^(?:\.?\d)+/).split(".");
    if (more.length > 0) throw new NoUnit();
    return fraction(sign + whole + places, 10n ** BigInt(places.length));
  }

  /** Reads what follows a `^`. */
  exponent() {
    this.take(SPACES);
    if (!this.take(/^\(/)) return this.number();
    const spaced = () => [this.take(SPACES), this.number(), this.take(SPACES)][1];
    const above = spaced();
    const [top, bottom] = this.take(/^\//) ? spaced() : ONE;
    if (top === 0n) throw new NoUnit();
    this.expect(/^\)/);
    return times(above, [bottom, top]);
  }

  /** A name may be several words, and the longest one wins. Gives nothing if there is none. */
  name() {
    const [start, first] = [this.rest, this.nextWord()];
    if (!/^\D/.test(first)) return undefined;
    const words = [];
    const candidates = [];
    do {
      words.push(this.take(WORD));
      candidates.unshift([words.join("_"), this.rest]);
    } while (words.length < 12 && (this.take(/^_/) || this.take(SPACES)));
    // As in `m2` and `m2K`.
    const stem = /^(\D+)[2-9](?!\d)/.exec(first)?.[1];
    if (stem) candidates.push([stem, start.slice(stem.length)]);
    for (const [word, rest] of candidates) {
      const unit = findWord(word);
      this.rest = unit ? rest : start;
      if (unit) return unit;
    }
  }

  factor(depth) {
    this.take(SPACES);
    const isBracketed = this.take(/^\(/);
    const unit = depth <= 16 && (isBracketed ? this.product(depth + 1) : this.name());
    if (!unit) throw new NoUnit();
    if (isBracketed) this.expect(/^\)/);

    const before = this.rest;
    let power = ONE;
    if (/^[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]/.test(this.rest)) {
      const sign = this.take(/^⁻/) && "-";
      const digits = [...this.expect(/^[⁰¹²³⁴⁵⁶⁷⁸⁹]+/)].map((digit) => SUPERSCRIPTS.indexOf(digit));
      power = fraction(sign + digits.join(""));
    } else if (!isBracketed && /^-?\d/.test(this.rest)) {
      power = this.number();
    }
    if (this.take(/^[ \t\r\n\u00a0\u2009\u202f]*\^/)) power = times(power, this.exponent());
    if (this.rest === before) return unit;
    // The power of `kNm2` could be that of the metre, or of both.
    const hasTwoReadings = !isBracketed && unit.length === 2 && toNumber(unit[1].power) === 1;
    if (hasTwoReadings || Math.abs(toNumber(power)) > UNITS.mostPower) throw new NoUnit();
    return raise(unit, power);
  }

  /** Gives the power of the next factor, or nothing if there is none. */
  joint() {
    this.take(/^_(?=per_)/);
    const isTight = !this.take(SPACES);
    if (this.take(/^\//) || (this.nextWord() === "per" && this.take(/^per_?/))) return MINUS_ONE;
    if (this.take(/^[*·⋅×∙•]/)) return ONE;
    if (isTight && WORD.exec(this.rest.slice(1))[0] && this.take(/^[-.]/)) return ONE;
    return this.rest.startsWith("(") || this.nextWord() ? ONE : undefined;
  }

  product(depth) {
    this.take(SPACES);
    const start = this.rest;
    let next = ONE;
    if (this.nextWord() === "1") {
      this.take(WORD);
      next = this.joint();
      if (next === ONE) throw new NoUnit();
    } else if (start.startsWith("/") || this.nextWord() === "per") {
      // `per cent` is a name, and `per hour` is not.
      const isName = this.name();
      this.rest = start;
      if (!isName) next = this.joint();
    }
    const unit = [];
    while (next) {
      const isBelow = next === MINUS_ONE;
      unit.push(...raise(this.factor(depth), next));
      next = this.joint();
      // The kelvin of `W/m*K` could be above the line or below it.
      if (isBelow && next === ONE) throw new NoUnit();
    }
    return unit;
  }
}

const stepOf = (term) => (term.row.step ? { ...term, row: findWord(term.row.step)[0].row } : term);

/** Throws `NoUnit`. */
function parseUnit(text) {
  const parser = new UnitParser(text);
  const written = text.length <= 2000 && parser.product(0);
  if (!written || parser.rest) throw new NoUnit();
  if (written.length === 1 && toNumber(written[0].power) === 1) return written;
  const unit = [];
  for (const term of written.map(stepOf)) {
    const like = unit.find(({ row, prefix }) => row === term.row && prefix === term.prefix);
    if (like) like.power = plus(like.power, term.power);
    else unit.push({ ...term });
  }
  const size = unit.reduce((sum, { power }) => sum + Math.abs(toNumber(power)), 0);
  const denominator = unit.reduce((all, { power }) => (all * power[1]) / gcd(all, power[1]), 1n);
  if (size > UNITS.mostPower || denominator > UNITS.mostDenominator) throw new NoUnit();
  return unit.filter(({ power }) => power[0] !== 0n);
}

/** A row's dimension, or its scale, is an object of powers. This gives that of a whole unit. */
function totalOf(unit, member) {
  const total = {};
  for (const { row, prefix, power } of unit)
    for (const [key, own] of [row, prefix].flatMap((part) => Object.entries(part?.[member] ?? {})))
      total[key] = plus(total[key] ?? ZERO, times(fraction(...[own].flat()), power));
  return Object.fromEntries(Object.entries(total).filter(([, [top]]) => top !== 0n));
}

const over = (above, below) => [...above, ...raise(below, MINUS_ONE)];
const basesOf = (unit) => Object.keys(totalOf(unit, "dimension")).map(Number).filter((base) => base !== ANGLE);
const anglePowerOf = (unit) => toNumber(totalOf(unit, "dimension")[ANGLE] ?? ZERO);
const isPoint = (unit) => unit.length === 1 && Boolean(unit[0].row.offset);
const isPercent = (unit) =>
  unit.length === 1 && unit[0].row === findWord("%")[0].row && toNumber(unit[0].power) === 1;
const isTemperature = (unit) => basesOf(over(unit, findWord("K"))).length === 0;
const isStep = (unit) =>
  isTemperature(unit) && !isPoint(unit) && unit.some(({ row }) => row.isStep || row.step);

/** Whether a conversion would take a rate of `angular` for a count of cycles in `other`. */
function losesCycles(angular, other) {
  const has = (unit, base) => unit.some(({ row }) => base in row.dimension);
  const hertz = findWord("Hz")[0].row;
  const hertzPowerOf = (unit) =>
    unit.reduce((sum, { row, power }) => sum + (row === hertz ? toNumber(power) : 0), 0);
  const angles = anglePowerOf(angular) - anglePowerOf(other);
  if (angles === 0 || anglePowerOf(angular) === 0 || !has(angular, TIME)) return false;
  if (angles * (hertzPowerOf(other) - hertzPowerOf(angular)) > 0) return true;
  const turns = anglePowerOf(angular.filter(({ row }) => PI in row.scale));
  const isRate = String(basesOf(angular)) === String(TIME);
  return isRate && turns !== 0 && anglePowerOf(other) === 0 && !has(other, MASS);
}

// A scale with a root or a π in it is worked out with this many bits after the point.
const BITS = 320n;
const WIDE_ONE = 1n << BITS;
const bitsOf = (whole) => whole.toString(2).length;

/** The sum of x^n / n over odd n: artanh x, or arctan x if `sign` is -1. */
function oddSeries(x, sign = 1n) {
  let sum = 0n;
  for (let [n, term] = [1n, x]; term !== 0n; n += 2n) {
    sum += term / n;
    term = (sign * term * x * x) / (WIDE_ONE * WIDE_ONE);
  }
  return sum;
}

const LN_2 = 2n * oddSeries(WIDE_ONE / 3n);
const WIDE_PI = 16n * oddSeries(WIDE_ONE / 5n, -1n) - 4n * oddSeries(WIDE_ONE / 239n, -1n);

function logarithmOf(wide) {
  const twos = BigInt(bitsOf(wide) - 1) - BITS;
  const near = wide >> twos;
  return twos * LN_2 + 2n * oddSeries(((near - WIDE_ONE) << BITS) / (near + WIDE_ONE));
}

/** A scale as top / bottom × 2^twos. It is exact if the scale is rational. */
function valueOf(scale) {
  const powers = Object.entries(scale);
  if (powers.every(([prime, power]) => prime !== PI && power[1] === 1n)) {
    const side = (sign) =>
      powers.reduce((all, [prime, [n]]) => (n * sign > 0n ? all * BigInt(prime) ** (n * sign) : all), 1n);
    return { top: side(1n), bottom: side(-1n), twos: 0 };
  }
  let logarithm = 0n;
  for (const [prime, [a, b]] of powers)
    logarithm += (logarithmOf(prime === PI ? WIDE_PI : BigInt(prime) << BITS) * a) / b;
  let top = 0n;
  for (let [n, term] = [1n, WIDE_ONE]; term !== 0n; ++n) {
    top += term;
    term = (term * (logarithm % LN_2)) / (n * WIDE_ONE);
  }
  return { top, bottom: WIDE_ONE, twos: Number(logarithm / LN_2) };
}

/** NaN unless the nearest double is a normal one. */
function nearestDouble({ top, bottom, twos }) {
  const shift = 64 - bitsOf(top) + bitsOf(bottom);
  const [a, b] = shift > 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];
  // The last bit stands for any remainder, so that `Number` rounds only once.
  let number = Number((a / b) | BigInt(a % b !== 0n));
  const sign = Math.sign(twos - shift);
  for (let left = twos - shift; left !== 0; left -= sign) number *= sign > 0 ? 2 : 0.5;
  return number >= 2.2250738585072014e-308 && number < Infinity ? number : NaN;
}

/** Gives a function that converts a number, in the order of runtime/units/Conversion.h. */
function conversionOf(from, to) {
  const exact = valueOf(totalOf(over(from, to), "scale"));
  const { top, bottom } = exact;
  const divides = top === 1n && Number.isFinite(Number(bottom)) && BigInt(Number(bottom)) === bottom;
  const factor = divides ? Number(bottom) : nearestDouble(exact);
  const offsetOf = (unit) => (isPoint(unit) ? Number(unit[0].row.offset) : 0);
  function icePointOf(unit) {
    const inverse = valueOf(totalOf(raise(unit, MINUS_ONE), "scale"));
    return nearestDouble({ ...inverse, top: inverse.top * 27315n, bottom: inverse.bottom * 100n }) - offsetOf(unit);
  }
  let [before, after] = [0, 0];
  if (isPoint(from) || isPoint(to))
    [before, after] = factor === 1 ? [0, offsetOf(from) - offsetOf(to)] : [-icePointOf(from), icePointOf(to)];
  return (number) => {
    if (isPercent(from) && divides && factor === 100) return hundredthOf(number);
    const shifted = before === 0 ? Number(number) : Number(number) + before;
    const scaled = divides ? shifted / factor : shifted * factor;
    return after === 0 ? scaled : scaled + after;
  };
}

/** Gives a function from a number's text in `written` to the parameter's value, or why there is none. */
function findConversion({ name, unit: symbol }, written) {
  let from;
  try {
    from = parseUnit(written);
  } catch (error) {
    if (!(error instanceof NoUnit)) throw error;
    return `for ${name}, \`${written}\` is not a unit`;
  }
  const to = parseUnit(symbol);
  const stated = `${name} is in ${symbol}`;
  if (basesOf(over(from, to)).length > 0) return `${stated}, but \`${written}\` has another dimension`;
  if (isPoint(from) && isStep(to)) from = from.map(stepOf);
  if (isPoint(from) && !isPoint(to))
    return `${stated}, so \`${written}\` could be a temperature or a difference of two; give it in ${symbol}`;
  if (isPoint(to) && isStep(from))
    return `${stated}, a temperature, but \`${written}\` is a difference of temperatures`;
  if ((isPercent(from) || isPercent(to)) && anglePowerOf(from) !== anglePowerOf(to))
    return `${stated}, not \`${written}\`: an angle and a percentage do not convert`;
  if (losesCycles(from, to) || losesCycles(to, from))
    return (
      `${stated}, and only one of that and \`${written}\` counts an angle, ` +
      `so a factor of 2π could be lost or counted twice; give it in ${symbol}`
    );
  return conversionOf(from, to);
}
