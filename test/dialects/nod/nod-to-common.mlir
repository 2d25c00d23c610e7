// RUN: toolc-opt %s --nod-to-common --split-input-file --verify-diagnostics \
// RUN:   | FileCheck %s --implicit-check-not='!nod.' --implicit-check-not=unrealized

!point = !nod.struct<"point" {x: f64, next: !nod.ptr<!nod.named<"point">>}>
!link = !nod.ptr<!nod.named<"point">>

// CHECK: module attributes {common.source_dialects = ["nod"], nod.awaits_abi, nod.structs = [{fields = {{\[}}["x", f64], ["next", {pointer = "point"}]], struct = "point"}]}
nod.type !point

// CHECK-LABEL: func.func @second(%arg0: !llvm.ptr, %arg1: i64) -> f64
// CHECK-SAME: nod.signature = {parameters = {{\[}}["p", {pointer = "point"}], ["i", i64]], result = f64}
// CHECK-NEXT: %0 = llvm.getelementptr nusw %arg0[%arg1] : (!llvm.ptr, i64) -> !llvm.ptr, !llvm.struct<(f64, ptr)>
// CHECK-NEXT: %1 = llvm.getelementptr nusw|nuw %0[0, 0]
// CHECK-NEXT: %2 = llvm.load %1 : !llvm.ptr -> f64
// CHECK-NEXT: return %2
nod.func @second(%p: !link {nod.name = "p"}, %i: i64 {nod.name = "i"}) -> f64 {
  %0 = nod.ptr_add %p[%i] of !point -> !link
  %1 = nod.field_addr %0[0] of !point : !link -> !nod.ptr<f64>
  %2 = nod.load %1 : f64
  nod.return %2 : f64
}

// Other dialects' ops may carry nod's types.
// CHECK-LABEL: func.func @passes_on
// CHECK: arith.select %{{.*}}, %arg0, %arg1 : !llvm.ptr
// CHECK: scf.if %{{.*}} -> (!llvm.ptr)
// CHECK: cf.br ^bb1(%{{.*}} : !llvm.ptr)
// CHECK: ^bb1(%{{.*}}: !llvm.ptr):
nod.func @passes_on(%p: !link, %q: !link) -> !link {
  %true = arith.constant true
  %0 = arith.select %true, %p, %q : !link
  %1 = scf.if %true -> !link {
    %null = nod.zero : !link
    scf.yield %null : !link
  } else {
    scf.yield %0 : !link
  }
  cf.br ^last(%1 : !link)
^last(%r: !link):
  nod.return %r : !link
^unreachable:
  nod.return %q : !link
}

// CHECK-LABEL: func.func @folds_nothing
// CHECK: arith.addi
nod.func @folds_nothing() -> i64 {
  %one = arith.constant 1 : i64
  %0 = nod.add %one, %one : i64
  nod.return %0 : i64
}

// CHECK-LABEL: func.func private @elsewhere(!llvm.ptr) -> i64{{$}}
nod.func @elsewhere(%p: !link) -> i64 {
  nod.prebuilt
}

// -----
nod.func @main() -> i64 { nod.prebuilt }
// expected-error @+1 {{has the name that `main` takes when it is lowered}}
nod.func @omm.main() -> i64 { nod.prebuilt }
