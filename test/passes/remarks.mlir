// RUN: toolc-opt %s --vectorize-maps --remarks -o /dev/null 2>&1 | FileCheck %s

func.func private @unknown(f64) -> f64
func.func private @external(f64) -> (i64, f64)

func.func private @plain(%x: f64) -> (i64, f64) {
  %ok = arith.constant 0 : i64
  return %ok, %x : i64, f64
}
func.func private @calls(%x: f64) -> (i64, f64) {
  %ok = arith.constant 0 : i64
  %y = call @unknown(%x) : (f64) -> f64
  return %ok, %y : i64, f64
}
func.func private @loops(%x: f64) -> (i64, f64) {
  %ok = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  scf.for %i = %ok to %one step %one : i64 {}
  return %ok, %x : i64, f64
}
func.func private @loads(%p: !llvm.ptr) -> (i64, f64) {
  %ok = arith.constant 0 : i64
  %y = llvm.load %p : !llvm.ptr -> f64
  return %ok, %y : i64, f64
}
func.func private @branches(%x: f64) -> (i64, f64) {
  %ok = arith.constant 0 : i64
  cf.br ^last
^last:
  return %ok, %x : i64, f64
}

func.func @maps(%n: i64, %p: !llvm.ptr) {
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Passed] {{.*}}vectorised, with 8 lanes
  %0 = common.map @plain rows %n inputs(%p) outputs(%p)
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Missed] {{.*}}because it calls a function that was not inlined
  %1 = common.map @calls rows %n inputs(%p) outputs(%p)
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Missed] {{.*}}because it holds a loop
  %2 = common.map @loops rows %n inputs(%p) outputs(%p)
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Missed] {{.*}}because it uses memory
  %3 = common.map @loads rows %n inputs(%p) outputs(%p)
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Missed] {{.*}}because it holds unstructured branches
  %4 = common.map @branches rows %n inputs(%p) outputs(%p)
  // CHECK: :[[@LINE+1]]:{{.*}} remark: [Missed] {{.*}}because its body is in another module
  %5 = common.map @external rows %n inputs(%p) outputs(%p)
  return
}
