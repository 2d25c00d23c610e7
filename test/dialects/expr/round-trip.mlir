// RUN: toolc-opt %s | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --mlir-print-op-generic | toolc-opt | FileCheck %s
// RUN: toolc-opt %s --emit-bytecode | toolc-opt | FileCheck %s
// Every op also has a pattern.
// RUN: toolc-opt %s --expr-to-common | FileCheck %s --check-prefix=LOWERED --implicit-check-not='!expr.'
// LOWERED: func.func @expr.image

!any = !expr.value
!integer = !expr.value<integer>
!whole = !expr.value<integer|big>
!real = !expr.value<real>
!reals = !expr.value<vector|range of real>
!box = !expr.value<internal>
!adder = !expr.value<function @add>

// CHECK: expr.global @anything{{$}}
// CHECK-NEXT: expr.global @rate : !expr.value<real>
expr.global @anything
expr.global @rate : !real

// With no refined type, an op prints none.
// CHECK-LABEL: expr.func @dynamic "dynamic(x)" captures 0 {
// CHECK-NEXT: ^bb0(%arg0: !expr.value):
expr.func @dynamic "dynamic(x)" captures 0 {
^bb0(%x: !any):
  // CHECK-NEXT: %0 = expr.constant <"7/3">{{$}}
  %0 = expr.constant <"7/3">
  // CHECK-NEXT: %1 = expr.apply "+"(%arg0, %0){{$}}
  %1 = expr.apply "+"(%x, %0)
  // CHECK-NEXT: expr.store @anything = %1{{$}}
  expr.store @anything = %1
  // CHECK-NEXT: %2 = expr.is_set @anything{{$}}
  %2 = expr.is_set @anything
  // CHECK-NEXT: %3 = expr.if %2 {
  // CHECK-NEXT:   expr.load @anything{{$}}
  // CHECK-NEXT:   expr.yield %{{[0-9]+$}}
  // CHECK-NEXT: } else {
  // CHECK-NEXT:   expr.fail "undefined_name" "not yet"{{$}}
  %3 = expr.if %2 {
    %value = expr.load @anything
    expr.yield %value
  } else {
    %never = expr.fail "undefined_name" "not yet"
    expr.yield %never
  }
  // CHECK: %4 = expr.stamp @anything{{$}}
  %4 = expr.stamp @anything
  // CHECK-NEXT: %5 = expr.stamp{{$}}
  %5 = expr.stamp
  // CHECK-NEXT: %6 = expr.box %arg0{{$}}
  %6 = expr.box %x
  // CHECK-NEXT: expr.set %6 = %0{{$}}
  expr.set %6 = %0
  // CHECK-NEXT: %7 = expr.get %6{{$}}
  %7 = expr.get %6
  // CHECK-NEXT: %8 = expr.closure @dynamic(){{$}}
  %8 = expr.closure @dynamic()
  // CHECK-NEXT: %9 = expr.is_function %8{{$}}
  %9 = expr.is_function %8
  // CHECK-NEXT: %10 = expr.invoke %8(%7){{$}}
  %10 = expr.invoke %8(%7)
  // CHECK-NEXT: %11 = expr.foreign "beam"(%arg0) ["f64"] -> ["f64", "str"] messages "why" {in_percent = array<i64: 0>}{{$}}
  %11 = expr.foreign "beam"(%x) ["f64"] -> ["f64", "str"] messages "why" {in_percent = array<i64: 0>}
  // CHECK-NEXT: %12 = expr.gather "reduce"(%0) {
  // CHECK-NEXT:   expr.for %arg0 {
  // CHECK-NEXT:   ^bb0(%arg1: !expr.value):
  // CHECK-NEXT:     expr.when %arg1 {
  // CHECK-NEXT:       %[[BEFORE:.*]] = expr.so_far{{$}}
  // CHECK-NEXT:       expr.emit %[[BEFORE]]{{$}}
  %12 = expr.gather "reduce"(%0) {
    expr.for %x {
    ^bb0(%each: !any):
      expr.when %each {
        %before = expr.so_far
        expr.emit %before
      }
    }
  }
  expr.yield %12
}

// CHECK-LABEL: expr.func @add "add(x)" captures 1 cold -> !expr.value<real> {
// CHECK-NEXT: ^bb0(%arg0: !expr.value<real>, %arg1: !expr.value):
expr.func @add "add(x)" captures 1 cold -> !real {
^bb0(%k: !real, %x: !any):
  // CHECK-NEXT: expr.yield %arg0 : !expr.value<real>
  expr.yield %k : !real
}

expr.func @small "same(n)" captures 0 -> !integer {
^bb0(%n: !integer):
  expr.yield %n : !integer
}

// CHECK-LABEL: expr.func @refined
// CHECK-NEXT: ^bb0(%arg0: !expr.value<integer|big>):
expr.func @refined "same(n)" captures 0 -> !whole {
^bb0(%n: !whole):
  // CHECK-NEXT: %0 = expr.constant <"0.25"> : !expr.value<real>
  %0 = expr.constant <"0.25"> : !real
  // CHECK-NEXT: %1 = expr.widen %0 : !expr.value<real> -> !expr.value{{$}}
  %1 = expr.widen %0 : !real -> !any
  // CHECK-NEXT: %2 = expr.apply "/"(%arg0, %arg0) round floor : (!expr.value<integer|big>, !expr.value<integer|big>) -> !expr.value{{$}}
  %2 = expr.apply "/"(%n, %n) round floor : (!whole, !whole) -> !any
  // CHECK-NEXT: %3 = expr.closure @add(%0) : (!expr.value<real>) -> !expr.value<function @add>
  %3 = expr.closure @add(%0) : (!real) -> !adder
  // CHECK-NEXT: %4 = expr.capture %3[0] : !expr.value<function @add> -> !expr.value<real>
  %4 = expr.capture %3[0] : !adder -> !real
  // CHECK-NEXT: %5 = expr.invoke %3(%4) : (!expr.value<function @add>, !expr.value<real>) -> !expr.value{{$}}
  %5 = expr.invoke %3(%4) : (!adder, !real) -> !any
  // CHECK-NEXT: %6 = expr.box %4 : !expr.value<real> -> !expr.value<internal>
  %6 = expr.box %4 : !real -> !box
  // CHECK-NEXT: expr.set %6 = %1 : !expr.value<internal>, !expr.value{{$}}
  expr.set %6 = %1 : !box, !any
  // CHECK-NEXT: %7 = expr.inlined "rate()" : !expr.value<real> {
  // CHECK-NEXT:   expr.load @rate : !expr.value<real>
  %7 = expr.inlined "rate()" : !real {
    %rate = expr.load @rate : !real
    expr.yield %rate : !real
  }
  // CHECK: %8 = expr.speculate call @attempt(%arg0, %1) : (!expr.value<integer|big>, !expr.value) -> !expr.value<integer|big> {
  // CHECK-NEXT: expr.call @refined(%arg0) or @small : (!expr.value<integer|big>) -> !expr.value<integer|big>
  %8 = expr.speculate call @attempt(%n, %1) : (!whole, !any) -> !whole {
    %result = expr.call @refined(%n) or @small : (!whole) -> !whole
    expr.yield %result : !whole
  }
  expr.yield %8 : !whole
}

// CHECK-LABEL: expr.speculative_func @attempt -> !expr.value<integer> {
expr.speculative_func @attempt -> !integer {
^bb0(%n: !integer, %x: !real):
  // CHECK: %0 = expr.try_apply "+"(%arg0, %arg0) : (!expr.value<integer>, !expr.value<integer>) -> !expr.value<integer>
  %0 = expr.try_apply "+"(%n, %n) : (!integer, !integer) -> !integer
  // CHECK-NEXT: %1 = expr.try_call @attempt(%0, %arg1) : (!expr.value<integer>, !expr.value<real>) -> !expr.value<integer>
  %1 = expr.try_call @attempt(%0, %x) : (!integer, !real) -> !integer
  // CHECK-NEXT: %2 = expr.try_inlined : !expr.value<never> {
  // CHECK-NEXT:   expr.bail : !expr.value<never>
  %2 = expr.try_inlined : !expr.value<never> {
    %never = expr.bail : !expr.value<never>
    expr.yield %never : !expr.value<never>
  }
  // CHECK: %3 = expr.constant <"vector(0.5 1.5)"> : !expr.value<vector|range of real>
  %3 = expr.constant <"vector(0.5 1.5)"> : !reals
  // CHECK-NEXT: %4 = expr.try_gather "sum"() : () -> !expr.value<integer|real> {
  // CHECK-NEXT:   expr.try_count %arg0 to %0 step %1 : !expr.value<integer>, !expr.value<integer>, !expr.value<integer> {
  // CHECK-NEXT:   ^bb0(%[[K:.*]]: !expr.value<integer>):
  // CHECK-NEXT:     expr.try_for %3 : !expr.value<vector|range of real> kernel @scale uniforms(%[[K]] : !expr.value<integer>) {
  %4 = expr.try_gather "sum"() : () -> !expr.value<integer|real> {
    expr.try_count %n to %0 step %1 : !integer, !integer, !integer {
    ^bb0(%k: !integer):
      expr.try_for %3 : !reals kernel @scale uniforms(%k : !integer) {
      ^bb0(%each: !real):
        %scaled = expr.try_apply "*"(%k, %each) : (!integer, !real) -> !real
        expr.emit %scaled : !real
      }
    }
  }
  // CHECK: %5 = expr.narrow %4 : !expr.value<integer|real> -> !expr.value<integer>
  %5 = expr.narrow %4 : !expr.value<integer|real> -> !integer
  expr.yield %5 : !integer
}

// CHECK-LABEL: expr.kernel @scale depth 2 -> !expr.value<real> {
expr.kernel @scale depth 2 -> !real {
^bb0(%k: !integer, %x: !real):
  // CHECK: expr.lane_apply "*"(%arg0, %arg1) : (!expr.value<integer>, !expr.value<real>) -> !expr.value<real>
  %0 = expr.lane_apply "*"(%k, %x) : (!integer, !real) -> !real
  expr.yield %0 : !real
}

// CHECK-LABEL: expr.kernel @whole formula -> !expr.value<real> {
expr.kernel @whole formula -> !real {
^bb0(%x: !real):
  expr.yield %x : !real
}
