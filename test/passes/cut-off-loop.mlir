// Upstream's `canonicalize` never ends on this. It cuts the loop off and then merges its blocks,
// so that the addition uses its own result.
// RUN: timeout 60 toolc-opt %s --exact-canonicalize | FileCheck %s
// RUN: timeout 60 toolc-opt %s --inline | FileCheck %s

func.func private @use(i64)

// CHECK-LABEL: @f
// CHECK: arith.addi %{{[0-9]+}}, %c1_i64
// CHECK: return
func.func @f(%x: i64, %c: i1) {
  %false = arith.constant false
  %one = arith.constant 1 : i64
  cf.cond_br %false, ^loop(%x : i64), ^done
^loop(%i: i64):
  %next = arith.addi %i, %one : i64
  func.call @use(%next) : (i64) -> ()
  cf.cond_br %c, ^latch, ^done
^latch:
  func.call @use(%next) : (i64) -> ()
  cf.br ^loop(%next : i64)
^done:
  return
}
