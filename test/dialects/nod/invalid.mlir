// RUN: toolc-opt %s --split-input-file --verify-diagnostics

// expected-error @+1 {{must take nod values and return exactly one}}
nod.func private @f(i32) -> i64

// -----
// expected-error @+1 {{can name a symbol only if it is external}}
nod.func @f(%x: i64) -> i64 attributes {symbol = "g"} {
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{@g is not a nod.func}}
  %0 = nod.call @g() : () -> i64
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{must have the type of its callee}}
  %0 = nod.call @f() : () -> i64
  nod.return %x : i64
}

// -----
nod.func @f(%x: f64) -> i64 {
  // expected-error @+1 {{must give the result type of its function}}
  nod.return %x : f64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{must name an #llvm.di_local_variable}}
  nod.debug(%x : i64) "x"
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{must keep the size}}
  %0 = nod.bitcast %x : i64 to !nod.struct<"unit" {}>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %s: !nod.struct<"s" {a: i64}>) -> i64 {
  // expected-error @+1 {{must give the type of a field}}
  %0 = nod.field %s[1] : !nod.struct<"s" {a: i64}> -> i64
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{must point to 'f64'}}
  %0 = nod.alloca f64 -> !nod.ptr<i64>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{must point to 'f64'}}
  %0 = nod.alloca_array %x of f64 -> !nod.ptr<i64>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<i64>) -> i64 {
  // expected-error @+1 {{must point to 'f64'}}
  %0 = nod.ptr_add %p[%x] of f64 -> !nod.ptr<i64>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<!nod.named<"s">>) -> i64 {
  // expected-error @+1 {{must select a field}}
  %0 = nod.field_addr %p[1] of !nod.struct<"s" {a: i64}> : !nod.ptr<!nod.named<"s">> -> !nod.ptr<i64>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<i64>) -> i64 {
  // expected-error @+1 {{must point to '!nod.struct}}
  %0 = nod.field_addr %p[0] of !nod.struct<"s" {a: i64}> : !nod.ptr<i64> -> !nod.ptr<i64>
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<!nod.named<"s">>) -> i64 {
  // expected-error @+1 {{must point to 'i64'}}
  %0 = nod.field_addr %p[0] of !nod.struct<"s" {a: i64}> : !nod.ptr<!nod.named<"s">> -> !nod.ptr<f64>
  nod.return %x : i64
}

// -----
// expected-error @+1 {{a pointee must be i64, f64, !nod.ptr or !nod.named}}
nod.func private @f(!nod.ptr<i8>) -> i64

// -----
// expected-error @+1 {{a field must be i64, f64, !nod.ptr or !nod.struct}}
nod.type !nod.struct<"s" {a: i8}>

// -----
// expected-error @+1 {{must take nod values and return exactly one}}
nod.func private @f(i64) -> (i64, i64)

// -----
nod.func @f(%x: i64) -> i64 {
  %0 = nod.neg %x : i64
  // expected-error @+1 {{must be all of its function's body}}
  nod.prebuilt
}

// -----
func.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{expects parent op 'nod.func'}}
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{expects parent op 'builtin.module'}}
  nod.type !nod.struct<"s" {}>
  nod.return %x : i64
}

// -----
nod.func @f(%x: f64) -> f64 {
  // expected-error @+1 {{operand #0 must be 64-bit signless integer}}
  %0 = "nod.rem"(%x, %x) : (f64, f64) -> f64
  nod.return %x : f64
}

// -----
nod.func @f(%x: i64, %y: f64) -> i64 {
  // expected-error @+1 {{requires the same type for all operands and results}}
  %0 = "nod.add"(%x, %y) : (i64, f64) -> i64
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %y: f64) -> i64 {
  // expected-error @+1 {{requires all operands to have the same type}}
  %0 = "nod.compare"(%x, %y) <{predicate = 0 : i32}> : (i64, f64) -> i64
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64) -> i64 {
  // expected-error @+1 {{operands match the fields}}
  %0 = "nod.make"(%x) : (i64) -> !nod.struct<"s" {a: f64}>
  nod.return %x : i64
}

// -----
nod.func @f(%p: !nod.ptr<f64>) -> i64 {
  // expected-error @+1 {{address points to the type of result}}
  %0 = "nod.load"(%p) : (!nod.ptr<f64>) -> i64
  nod.return %0 : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<f64>) -> i64 {
  // expected-error @+1 {{address points to the type of value}}
  "nod.store"(%p, %x) : (!nod.ptr<f64>, i64) -> ()
  nod.return %x : i64
}

// -----
nod.func @f(%x: i64, %p: !nod.ptr<f64>) -> i64 {
  // expected-error @+1 {{all of {base, result} have same type}}
  %0 = "nod.ptr_add"(%p, %x) <{element = i64}> : (!nod.ptr<f64>, i64) -> !nod.ptr<i64>
  nod.return %x : i64
}
