const SLOT = 8;
const PAGE = 65536;

/** With no `bytes`, reads the WebAssembly file that lies beside this module. */
export async function load(bytes) {
  const { instance } = await WebAssembly.instantiate(bytes ?? (await readBeside()));
  const memory = new Memory(instance.exports);
  const plans = Object.fromEntries(
    PLANS.map((name) => [name, parseDescription(memory.text(instance.exports[`${name}_describe`]()))]),
  );
  return {
    plans: structuredClone(plans),
    execute(name, inputs = {}) {
      const known = [name, `plan_${name}`].find((spelling) => PLANS.includes(spelling));
      if (!known) {
        const stem = (full) => String(full).replace(/^plan_/, "");
        const near = closest(stem(name), PLANS.map(stem));
        return { error: "plan_not_found", plan: name, ...(near && { suggestion: `plan_${near}` }) };
      }
      const values = bind(plans[known], inputs);
      return Array.isArray(values) ? run(instance.exports, memory, plans[known], values) : values;
    },
  };
}

async function readBeside() {
  const url = new URL(FILE, import.meta.url);
  if (url.protocol === "file:") return (await import("node:fs/promises")).readFile(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot fetch ${url}: status ${response.status}`);
  return response.arrayBuffer();
}

/** An i64 is a number, unless only a bigint can hold it. */
function narrow(whole) {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

function parseDescription(json) {
  // JSON.parse would round a large i64.
  const wholes = /"type":\s*"i64"(?:,\s*"(?:default|minimum|maximum)":\s*-?\d+)+/g;
  const plan = JSON.parse(json.replace(wholes, (members) => members.replace(/(:\s*)(-?\d+)/g, '$1"$2"')));
  for (const parameter of plan.parameters)
    for (const key of ["default", "minimum", "maximum"])
      if (parameter.type === "i64" && key in parameter) parameter[key] = narrow(BigInt(parameter[key]));
  return plan;
}

function distance(a, b) {
  let older = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; ++i) {
    const row = [i];
    for (let j = 1; j <= b.length; ++j) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

function closest(wrong, names) {
  let bound = Math.floor((wrong.length + 2) / 3) + 1;
  let best;
  for (const name of names) {
    const [a, b] = [wrong.toLowerCase(), name.toLowerCase()];
    const apart = distance(a, b);
    if (apart < bound && apart < Math.max(a.length, b.length)) [bound, best] = [apart, name];
    else if (!best && Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a)))
      best = name;
  }
  return best;
}

function accepts(type, value) {
  if (type === "str") return typeof value === "string" && !value.includes("\0");
  if (type === "bool") return typeof value === "boolean";
  if (typeof value !== "number" && typeof value !== "bigint") return false;
  if (type === "f64") return Number.isFinite(Number(value));
  if (type === "f32") return Number.isFinite(Math.fround(Number(value)));
  return Number.isInteger(Number(value)) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
}

function typeName(value) {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return typeof value === "bigint" ? "number" : typeof value;
}

/** Moves the decimal point, so that 7% has the bits of 0.07. */
function hundredthOf(number) {
  const [digits, exponent = 0] = number.split(/e/i);
  return Number(`${digits}e${BigInt(exponent) - 2n}`);
}

function findPercentReading(plan, name, unit) {
  if (!/^(%|pct|per[ _]?cent)$/.test(unit)) return undefined;
  const reading = PERCENTS[`${plan}.${name}`];
  if (reading !== "unclear") return reading ? Number : hundredthOf;
  return (
    `${name} may itself be in percent, so a percentage has two readings; ` +
    "give a plain number, such as 6.5 or 0.065"
  );
}

/** Gives the number that text such as "20 ft" stands for, or why there is none, or nothing. */
function readQuantity(plan, parameter, text) {
  const [number] = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i.exec(text.trim()) ?? [""];
  const unit = text.trim().slice(number.length).trim().replace(/^\[(.*)\]$/s, "$1").trim();
  if (!number || !unit || /^(?!1\/)[\d.,:+-]/.test(unit)) return undefined;
  // `findConversion` is only in a module whose plans declare units.
  const read = parameter.unit ? findConversion(parameter, unit) : findPercentReading(plan, parameter.name, unit);
  if (typeof read !== "function") return read;
  const value = read(number);
  const where = [parameter.name, parameter.unit].filter(Boolean).join(", in ");
  return Number.isFinite(value) ? value : `\`${number} ${unit}\` is too large for ${where}`;
}

/** Returns a value for each parameter, or an error object. */
function bind({ plan, parameters }, inputs) {
  const names = parameters.map(({ name }) => name);
  const given = new Map(
    Array.isArray(inputs)
      ? inputs.map((value, i) => [names[i] ?? String(i + 1), value])
      : Object.entries(inputs),
  );
  for (const parameter of given.keys()) {
    if (names.includes(parameter)) continue;
    const suggestion = closest(parameter, names);
    return { error: "unknown_input", plan, parameter, ...(suggestion && { suggestion }) };
  }
  const values = [];
  for (const declared of parameters) {
    const { name: parameter, type, default: fallback } = declared;
    const value = given.get(parameter) === undefined ? fallback : given.get(parameter);
    if (value === undefined) return { error: "missing_input", plan, parameter };
    const isQuantity = typeof value === "string" && type !== "str" && type !== "bool";
    const read = isQuantity ? readQuantity(plan, declared, value) : value;
    if (!accepts(type, read)) {
      const why = isQuantity && typeof read === "string" && { message: read };
      return { error: "type_error", plan, parameter, expected: type, received: typeName(value), ...why };
    }
    values.push(read);
  }
  return values;
}

/** The free memory of an instance, which each call uses afresh. */
class Memory {
  constructor(exports) {
    this.memory = exports.memory;
    this.base = exports.__heap_base.value;
  }

  reset() {
    this.next = this.base;
  }

  allocate(size) {
    const address = this.next;
    this.next += Math.ceil(size / SLOT) * SLOT;
    const lacking = this.next - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(Math.ceil(lacking / PAGE));
    return address;
  }

  text(address) {
    const bytes = new Uint8Array(this.memory.buffer);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    return decoder.decode(bytes.subarray(address, bytes.indexOf(0, address)));
  }

  write(address, type, value) {
    if (type === "str") {
      const bytes = new TextEncoder().encode(`${value}\0`);
      value = this.allocate(bytes.length);
      new Uint8Array(this.memory.buffer).set(bytes, value);
    }
    const view = new DataView(this.memory.buffer);
    if (type === "f64" || type === "f32") view.setFloat64(address, Number(value), true);
    else view.setBigInt64(address, BigInt(value), true);
  }

  read(address, type) {
    const view = new DataView(this.memory.buffer);
    if (type === "str") return this.text(view.getUint32(address, true));
    if (type === "bool") return view.getBigInt64(address, true) !== 0n;
    if (type === "i64") return narrow(view.getBigInt64(address, true));
    const number = view.getFloat64(address, true);
    return Number.isFinite(number) ? number : String(number);
  }
}

function failureOf({ plan, checks, key_lists: keyLists }, status, readWitness, findHint) {
  const { error, message, expression, input, type, unit, path, key_list: list } = checks[status - 1];
  const fault = () => ({ value: readWitness(type ?? "f64"), ...(unit && { unit }) });
  if (error === "assertion_failed")
    return { error, plan, message, ...(input && { input, ...fault() }), ...(path && { path: [...path] }) };
  const found = fault();
  const keys = keyLists?.[list];
  const suggestion = keys && !keys.includes(found.value) && closest(found.value, keys);
  const hint = checks[findHint() - 1]?.message;
  return {
    error,
    plan,
    expression,
    reason: message,
    ...found,
    ...(suggestion && { suggestion }),
    ...(hint !== undefined && { hint }),
    ...(path && { path: [...path] }),
  };
}

function run(exports, memory, description, values) {
  const { plan, parameters, outputs, verifications = [], checks, formulas, meta } = description;
  memory.reset();
  const [from, to, witness] = [parameters.length, outputs.length, 1].map((count) =>
    memory.allocate(count * SLOT),
  );
  parameters.forEach(({ type }, i) => memory.write(from + i * SLOT, type, values[i]));

  const start = performance.now();
  const status = Number(exports[`${plan}.explain`](from, to, witness));
  const elapsed = performance.now() - start;
  if (status !== 0) {
    const findHint = () => Number(exports[`${plan}.hint`](from));
    return failureOf(description, status, (type) => memory.read(witness, type), findHint);
  }

  // Each verification has two outputs, after the declared ones.
  const declared = outputs.length - 2 * verifications.length;
  const outputAt = (i) => memory.read(to + i * SLOT, outputs[i].type);
  const results = outputs
    .slice(0, declared)
    .map(({ name, label, unit }, i) => [name, { value: outputAt(i), label, ...(unit !== undefined && { unit }) }]);
  const verdicts = verifications.map(({ name, label, source = null }, i) => {
    const [passed, ratio] = [outputAt(declared + 2 * i), outputAt(declared + 2 * i + 1)];
    return [name, { label, passed, ratio: ratio === "NaN" ? null : ratio, source }];
  });
  return {
    plan,
    status: verdicts.every(([, { passed }]) => passed) ? "ok" : "not_verified",
    outputs: Object.fromEntries(results),
    ...(verdicts.length > 0 && { verifications: Object.fromEntries(verdicts) }),
    formulas: { ...formulas },
    meta: { ...meta },
    execution_ms: elapsed,
    assertions_passed: checks.filter(({ error }) => error === "assertion_failed").length,
  };
}
