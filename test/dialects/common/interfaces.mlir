// What upstream's passes can see through, and what they must not.
// RUN: toolc-opt %s --sccp | FileCheck %s --check-prefix=SCCP
// RUN: toolc-opt %s --pass-pipeline='builtin.module(func.func(sccp))' | FileCheck %s --check-prefix=SCCP
// RUN: toolc-opt %s --inline | FileCheck %s --check-prefix=INLINE

// SCCP-LABEL: @always_passes
// SCCP: return %c1_i64
func.func @always_passes() -> i64 {
  %true = arith.constant true
  %one = arith.constant 1 : i64
  %two = arith.constant 2 : i64
  %0 = common.check %true pass(%one : i64) else { common.resume %two : i64 }
  return %0 : i64
}

// SCCP-LABEL: @always_fails
// SCCP: return %c2_i64
func.func @always_fails() -> i64 {
  %false = arith.constant false
  %one = arith.constant 1 : i64
  %two = arith.constant 2 : i64
  %0 = common.check %false pass(%one : i64) else { common.resume %two : i64 }
  return %0 : i64
}

// SCCP-LABEL: @may_resume
// SCCP: return %0
func.func @may_resume(%ok: i1) -> i64 {
  %one = arith.constant 1 : i64
  %two = arith.constant 2 : i64
  %0 = common.check %ok pass(%one : i64) else { common.resume %two : i64 }
  return %0 : i64
}

// INLINE-LABEL: @inlines_a_check
// INLINE-NOT: call
// INLINE: common.check
func.func @inlines_a_check(%ok: i1) -> i64 {
  %0 = call @may_resume(%ok) : (i1) -> i64
  return %0 : i64
}

func.func private @may_exit(%ok: i1) -> i64 {
  %zero = arith.constant 0 : i64
  %status = arith.constant 7 : i64
  common.check %ok else { common.exit %status : i64 }
  return %zero : i64
}

// An exit is a way to return, so the status is not always 0.
// SCCP-LABEL: @keeps_the_status
// SCCP-NEXT: %0 = call @may_exit
// SCCP-NEXT: return %0
// INLINE-LABEL: @keeps_the_status
// INLINE-NEXT: call @may_exit
func.func @keeps_the_status(%ok: i1) -> i64 {
  %0 = call @may_exit(%ok) : (i1) -> i64
  return %0 : i64
}

// SCCP-LABEL: @recurses
// SCCP: %[[INNER:.*]] = {{.*}}call @recurses
// SCCP-NEXT: llvm.store %[[INNER]]
func.func private @recurses(%ok: i1, %p: !llvm.ptr) -> i64 {
  %zero = arith.constant 0 : i64
  %status = arith.constant 7 : i64
  %false = arith.constant false
  common.check %ok else { common.exit %status : i64 }
  %0 = call @recurses(%false, %p) : (i1, !llvm.ptr) -> i64
  llvm.store %0, %p : i64, !llvm.ptr
  return %zero : i64
}

func.func private @has_a_slot(%x: i64) -> i64 {
  %p = llvm.alloca %x x i64 : (i64) -> !llvm.ptr
  %0 = llvm.ptrtoint %p : !llvm.ptr to i64
  return %0 : i64
}

// INLINE-LABEL: @keeps_the_frame
// INLINE-NEXT: call @has_a_slot
func.func @keeps_the_frame(%x: i64) -> i64 {
  %0 = call @has_a_slot(%x) : (i64) -> i64
  return %0 : i64
}
