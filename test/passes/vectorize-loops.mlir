// RUN: toolc-opt %s --split-input-file --vectorize-maps=lanes=4 | FileCheck %s

// Adds log(x - i) for each whole i below n.
func.func private @series(%x: f64, %n: f64) -> (i64, f64) {
  %zero = arith.constant 0.0 : f64
  %one = arith.constant 1.0 : f64
  %passed = arith.constant 0 : i64
  %failed = arith.constant 1 : i64
  %differ = arith.cmpf une, %x, %n : f64
  common.check %differ else { common.exit %failed, %zero : i64, f64 }
  %r:2 = scf.while (%i = %zero, %total = %zero) : (f64, f64) -> (f64, f64) {
    %more = arith.cmpf olt, %i, %n : f64
    scf.condition(%more) %i, %total : f64, f64
  } do {
  ^bb0(%i: f64, %total: f64):
    %y = arith.subf %x, %i : f64
    %nonzero = arith.cmpf one, %y, %zero : f64
    common.check %nonzero else { common.exit %failed, %zero : i64, f64 }
    %term = common.math log(%y) : f64
    %sum = arith.addf %total, %term : f64
    %next = arith.addf %i, %one : f64
    scf.yield %next, %sum : f64, f64
  }
  return %passed, %r#1 : i64, f64
}

// A lane that has failed never starts, and the counter stays scalar.
// CHECK-LABEL: func.func @batch
// CHECK: %[[DIFFER:.*]] = arith.cmpf une, {{.*}} : vector<4xf64>
// CHECK: %[[STARTING:.*]] = arith.select %{{.*}}, %[[DIFFER]],
// CHECK: %[[LOOP:.*]]:6 = scf.while (%[[WAS:[a-z0-9]*]] = %[[STARTING]], {{.*}}) : (vector<4xi1>, vector<4xi1>, f64, vector<4xf64>)
// CHECK:   %[[MORE:.*]] = arith.cmpf olt, {{.*}} : vector<4xf64>
// CHECK:   %[[STILL:.*]] = arith.select %[[WAS]], %[[MORE]],
// CHECK:   %[[ANY:.*]] = vector.reduction <or>, %[[STILL]]
// CHECK:   scf.condition(%[[ANY]]) %[[STILL]],
// CHECK: ^bb0(%[[RUNNING:[a-z0-9]*]]: vector<4xi1>, %[[SOUND:[a-z0-9]*]]: vector<4xi1>, %{{[a-z0-9]*}}: f64, %[[OLD:[a-z0-9]*]]: vector<4xf64>,
// CHECK:   %[[NONZERO:.*]] = arith.cmpf one,
// A stopped lane gets an ordinary operand, keeps its total and cannot fail.
// CHECK:   %[[OPERAND:.*]] = arith.select %[[RUNNING]],
// CHECK:   common.math log(%[[OPERAND]]) : vector<4xf64>
// CHECK:   %[[SUM:.*]] = arith.addf {{.*}} : vector<4xf64>
// CHECK:   %[[ONWARD:.*]] = arith.select %[[RUNNING]], %[[NONZERO]],
// CHECK:   %[[PASSED:.*]] = arith.select %[[RUNNING]], %[[NONZERO]], %[[SOUND]]
// CHECK:   %[[KEPT:.*]] = arith.select %[[RUNNING]], %[[SUM]], %[[OLD]]
// CHECK:   scf.yield %[[ONWARD]], %[[PASSED]], %{{.*}}, %[[KEPT]]
// CHECK: %[[ALL:.*]] = arith.andi %[[DIFFER]], %[[LOOP]]#1
// CHECK: vector.reduction <and>, %[[ALL]]
func.func @batch(%n: i64, %a: !llvm.ptr, %b: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  %0 = common.map @series rows %n inputs(%a, %b) outputs(%out)
  return %0 : i64
}

// -----

func.func private @count(%n: i64) -> (i64, i64) {
  %zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %positive = arith.cmpi sgt, %n, %zero : i64
  %result = scf.if %positive -> i64 {
    %r = scf.while (%i = %zero) : (i64) -> i64 {
      %more = arith.cmpi ne, %i, %n : i64
      scf.condition(%more) %i : i64
    } do {
    ^bb0(%i: i64):
      %next = arith.addi %i, %one : i64
      scf.yield %next : i64
    }
    scf.yield %r : i64
  } else {
    scf.yield %zero : i64
  }
  return %zero, %result : i64, i64
}

// A lane in the other arm never starts. A counter that is a result differs
// between lanes that stop at different times.
// CHECK-LABEL: func.func @in_an_arm
// CHECK: %[[TAKEN:.*]] = arith.cmpi sgt, {{.*}} : vector<4xi64>
// CHECK: %[[STARTING:.*]] = arith.select %{{.*}}, %[[TAKEN]],
// CHECK: scf.while (%{{[a-z0-9]*}} = %[[STARTING]], {{.*}}) : (vector<4xi1>, vector<4xi1>, vector<4xi64>)
func.func @in_an_arm(%n: i64, %in: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  %0 = common.map @count rows %n inputs(%in) outputs(%out)
  return %0 : i64
}

// -----

llvm.mlir.global private constant @cells(dense<[1.5, 2.5]> : tensor<2xf64>) : !llvm.array<2 x f64>

func.func private @read(%shared: i64, %own: i64) -> (i64, f64) {
  %zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %base = llvm.mlir.addressof @cells : !llvm.ptr
  %i = arith.andi %shared, %one : i64
  %p = llvm.getelementptr %base[%i] : (!llvm.ptr, i64) -> !llvm.ptr, f64
  %x = llvm.load %p {common.per_lane} : !llvm.ptr -> f64
  %j = arith.andi %own, %one : i64
  %q = llvm.getelementptr %base[%j] : (!llvm.ptr, i64) -> !llvm.ptr, f64
  %y = llvm.load %q {common.per_lane} : !llvm.ptr -> f64
  %sum = arith.addf %x, %y : f64
  return %zero, %sum : i64, f64
}

// A read that all lanes share happens once, before the loop. Any other is gathered.
// CHECK-LABEL: func.func @reads
// CHECK: llvm.load {{.*}} -> f64
// CHECK: scf.for
// CHECK-COUNT-4: llvm.load {{.*}} {common.per_lane} : !llvm.ptr -> f64
// CHECK-NEXT: vector.from_elements {{.*}} : vector<4xf64>
func.func @reads(%n: i64, %shared: i64, %in: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  %0 = common.map @read rows %n uniforms(%shared : i64) inputs(%in) outputs(%out)
  return %0 : i64
}

// -----

func.func private @checks_first(%n: i64) -> (i64, i64) {
  %zero = arith.constant 0 : i64
  %one = arith.constant 1 : i64
  %r = scf.while (%i = %n) : (i64) -> i64 {
    %valid = arith.cmpi sge, %i, %zero : i64
    common.check %valid else { common.exit %one, %zero : i64, i64 }
    %next = arith.subi %i, %one : i64
    %more = arith.cmpi ne, %next, %zero : i64
    scf.condition(%more) %next : i64
  } do {
  ^bb0(%i: i64):
    scf.yield %i : i64
  }
  return %zero, %r : i64, i64
}

// CHECK-LABEL: func.func @scalar_only
// CHECK-NOT: vector<
// CHECK: call @checks_first
func.func @scalar_only(%n: i64, %in: !llvm.ptr, %out: !llvm.ptr) -> i64 {
  %0 = common.map @checks_first rows %n inputs(%in) outputs(%out)
  return %0 : i64
}
