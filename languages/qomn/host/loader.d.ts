export interface Output<Value> {
  value: Value;
  label: string;
  unit?: string;
}

export interface Verification {
  label: string;
  passed: boolean;
  ratio: number | null;
  source: string | null;
}

export interface Success<Name extends keyof Plans> {
  plan: Name;
  status: Plans[Name] extends { verifications: object } ? "ok" | "not_verified" : "ok";
  outputs: Plans[Name]["outputs"];
  verifications: Plans[Name] extends { verifications: infer All } ? All : undefined;
  formulas: Record<string, string>;
  meta: Record<string, string>;
  execution_ms: number;
  assertions_passed: number;
}

export type Failure = { plan: string; path?: string[] } & (
  | { error: "assertion_failed"; message: string; input?: string; value?: unknown; unit?: string }
  | {
      error: "math_error";
      expression: string;
      reason: string;
      value: unknown;
      unit?: string;
      suggestion?: string;
      hint?: string;
    }
  | { error: "type_error"; parameter: string; expected: string; received: string; message?: string }
  | { error: "missing_input"; parameter: string }
  | { error: "unknown_input"; parameter: string; suggestion?: string }
  | { error: "plan_not_found"; suggestion?: string }
);

export interface Module {
  /** Each plan's parameters, defaults, outputs, verifications, checks, formulas and meta. */
  plans: Record<keyof Plans, object>;
  /** `inputs` are by name, or an array in the plan's order. */
  execute<Name extends keyof Plans>(
    plan: Name,
    inputs?: Plans[Name]["inputs"] | readonly unknown[],
  ): Success<Name> | Failure;
}

/** With no `bytes`, reads the WebAssembly file that lies beside the module. */
export function load(bytes?: BufferSource): Promise<Module>;
