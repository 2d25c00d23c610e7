// RUN: toolc-opt %s --merge-modules --split-input-file --verify-diagnostics | FileCheck %s

// CHECK: module attributes {common.source_dialects = ["expr", "nod"]} {
// CHECK-NEXT: func.func private @helper()
// CHECK: func.func @first()
// CHECK-NEXT: call @helper()
// CHECK-NEXT: call @second()
// CHECK: func.func private @[[RENAMED:helper_.*]]()
// CHECK: func.func @second()
// CHECK-NEXT: call @[[RENAMED]]()
module attributes {common.source_dialects = ["expr"]} {
  func.func private @second()
  func.func private @helper() { return }
  func.func @first() {
    call @helper() : () -> ()
    call @second() : () -> ()
    return
  }
}
module attributes {common.source_dialects = ["nod", "expr"]} {
  func.func private @helper() { return }
  func.func @second() {
    call @helper() : () -> ()
    return
  }
}

// -----
// CHECK-LABEL: func.func @calls_further_down
// CHECK-NEXT: llvm.call @lowered(%arg0) : (i64) -> i64
module {
  func.func private @lowered(i64) -> i64
  func.func @calls_further_down(%x: i64) -> i64 {
    %0 = call @lowered(%x) : (i64) -> i64
    return %0 : i64
  }
}
module {
  llvm.func @lowered(%x: i64) -> i64 { llvm.return %x : i64 }
}

// -----
// expected-note @+1 {{the other is here}}
module { func.func @f() { return } }
// expected-error @+1 {{`f` is defined twice}}
module { func.func @f() { return } }

// -----
// expected-note @+1 {{the other is here}}
module { func.func private @f(i64) }
// expected-error @+1 {{`f` has another type in another file}}
module { func.func @f() { return } }

// -----
module attributes {llvm.target_triple = "x86_64-linux-gnu"} {}
// expected-error @+1 {{`llvm.target_triple` has another value in another file}}
module attributes {llvm.target_triple = "wasm32"} {}
