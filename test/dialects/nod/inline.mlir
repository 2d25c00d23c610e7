// RUN: toolc-opt %s --inline | FileCheck %s
// RUN: toolc-opt %s --sccp | FileCheck %s --check-prefix=SCCP

nod.func private @twice(%x: i64) -> i64 {
  %0 = nod.add %x, %x : i64
  nod.return %0 : i64
}

// CHECK-NOT: @twice
// CHECK-LABEL: @one_block
// CHECK-NEXT: arith.constant 42
// CHECK-NEXT: nod.return
// SCCP-LABEL: @one_block
// SCCP: nod.return %c42_i64
nod.func @one_block() -> i64 {
  %0 = arith.constant 21 : i64
  %1 = nod.call @twice(%0) : (i64) -> i64
  nod.return %1 : i64
}

nod.func private @least(%a: i64, %b: i64) -> i64 {
  %0 = arith.cmpi slt, %a, %b : i64
  cf.cond_br %0, ^first, ^second
^first:
  nod.return %a : i64
^second:
  nod.return %b : i64
}

// CHECK-LABEL: @two_returns
// CHECK-NOT: nod.call
// CHECK: cf.br ^[[JOIN:.*]](%arg0 : i64)
// CHECK: cf.br ^[[JOIN]](%arg1 : i64)
nod.func @two_returns(%a: i64, %b: i64) -> i64 {
  %0 = nod.call @least(%a, %b) : (i64, i64) -> i64
  nod.return %0 : i64
}

nod.func @has_a_slot(%x: i64) -> i64 {
  %p = nod.alloca i64 -> !nod.ptr<i64>
  nod.store %p, %x : i64
  %0 = nod.load %p : i64
  nod.return %0 : i64
}

// CHECK-LABEL: @keeps_the_frame
// CHECK-NEXT: nod.call @has_a_slot
nod.func @keeps_the_frame(%x: i64) -> i64 {
  %0 = nod.call @has_a_slot(%x) : (i64) -> i64
  nod.return %0 : i64
}
