// RUN: toolc-opt %s --split-input-file --verify-diagnostics

func.func @f(%ok: i1, %x: i64) {
  // expected-error @+1 {{must give the result types of its check}}
  common.check %ok else { common.resume %x : i64 }
  return
}

// -----
func.func @f(%ok: i1, %x: i64) {
  // expected-error @+1 {{must give the result types of its function}}
  common.check %ok else { common.exit %x : i64 }
  return
}

// -----
%ok = arith.constant true
// expected-error @+1 {{must be inside a function}}
common.check %ok else { common.exit }

// -----
func.func @f() {
  // expected-error @+1 {{expects parent op 'common.check'}}
  common.unreachable
}

// -----
func.func @f(%x: f64) {
  // expected-error @+1 {{pow takes 2 argument(s)}}
  %0 = common.math pow(%x) : f64
  return
}

// -----
func.func @f(%n: i64) {
  // expected-error @+1 {{@kernel is not a function}}
  %0 = common.map @kernel rows %n inputs() outputs()
  return
}

// -----
func.func private @kernel(f32) -> i64
func.func @f(%n: i64, %column: !llvm.ptr) {
  // expected-error @+1 {{kernel must take the uniforms and then an 8-byte element of each input}}
  %0 = common.map @kernel rows %n inputs(%column) outputs()
  return
}

// -----
func.func private @kernel() -> f64
func.func @f(%n: i64) {
  // expected-error @+1 {{kernel must return an i64 status}}
  %0 = common.map @kernel rows %n inputs() outputs()
  return
}

// -----
func.func @f(%ok: i1, %x: i64) {
  // expected-error @+1 {{results match the values passed}}
  %0 = "common.check"(%ok, %x) ({ common.unreachable }) : (i1, i64) -> f64
  return
}

// -----
func.func @f(%ok: i1) {
  // expected-error @+1 {{region should have no arguments}}
  common.check %ok else {
  ^failed(%x: i64):
    common.unreachable
  }
  return
}

// -----
func.func @f(%ok: i1) {
  // expected-error @+1 {{region with at least 1 blocks}}
  "common.check"(%ok) ({}) : (i1) -> ()
  return
}

// -----
func.func @f(%x: f32) {
  // expected-error @+1 {{operand #0 must be variadic of 64-bit float}}
  %0 = common.math log(%x) : f32
  return
}

// -----
func.func private @kernel(i64) -> i64
func.func @f(%n: i64, %x: f64) {
  // expected-error @+1 {{kernel must take the uniforms}}
  %0 = common.map @kernel rows %n uniforms(%x : f64) inputs() outputs()
  return
}

// -----
func.func private @kernel() -> (i64, f64)
func.func @f(%n: i64) {
  // expected-error @+1 {{and then an 8-byte element of each output}}
  %0 = common.map @kernel rows %n inputs() outputs()
  return
}
