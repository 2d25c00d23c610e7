// What lets MLIR's `mem2reg` and `sroa` work on `nod.alloca`.

#include "dialects/nod/IR/Nod.h"

using namespace mlir;
using namespace toolc::nod;

using Subslots = DenseMap<Attribute, MemorySlot>;

//===----------------------------------------------------------------------===//
// AllocaOp
//===----------------------------------------------------------------------===//

SmallVector<MemorySlot> AllocaOp::getPromotableSlots() {
  return {{getResult(), getElement()}};
}

Value AllocaOp::getDefaultValue(const MemorySlot &slot, OpBuilder &builder) {
  return ZeroOp::create(builder, getLoc(), slot.elemType);
}

void AllocaOp::handleBlockArgument(const MemorySlot &, BlockArgument,
                                   OpBuilder &) {}

std::optional<PromotableAllocationOpInterface>
AllocaOp::handlePromotionComplete(const MemorySlot &, Value defaultValue,
                                  OpBuilder &) {
  if (defaultValue && defaultValue.use_empty())
    defaultValue.getDefiningOp()->erase();
  erase();
  return std::nullopt;
}

SmallVector<DestructurableMemorySlot> AllocaOp::getDestructurableSlots() {
  auto record = dyn_cast<StructType>(getElement());
  if (!record || record.getFieldTypes().empty())
    return {};
  return {{{getResult(), record}, *record.getSubelementIndexMap()}};
}

Subslots AllocaOp::destructure(
    const DestructurableMemorySlot &slot,
    const SmallPtrSetImpl<Attribute> &usedIndices, OpBuilder &builder,
    SmallVectorImpl<DestructurableAllocationOpInterface> &created) {
  builder.setInsertionPointAfter(*this);
  Subslots subslots;
  // In the order of the fields, since that of the set varies from run to run.
  for (auto [i, type] :
       llvm::enumerate(cast<StructType>(slot.elemType).getFieldTypes())) {
    Attribute index = builder.getI32IntegerAttr(i);
    if (!usedIndices.contains(index))
      continue;
    auto field = AllocaOp::create(builder, getLoc(), PtrType::to(type), type);
    created.push_back(field);
    subslots[index] = {field, type};
  }
  return subslots;
}

std::optional<DestructurableAllocationOpInterface>
AllocaOp::handleDestructuringComplete(const DestructurableMemorySlot &,
                                      OpBuilder &) {
  erase();
  return std::nullopt;
}

//===----------------------------------------------------------------------===//
// LoadOp
//===----------------------------------------------------------------------===//

bool LoadOp::loadsFrom(const MemorySlot &slot) {
  return getAddress() == slot.ptr;
}
bool LoadOp::storesTo(const MemorySlot &) { return false; }

Value LoadOp::getStored(const MemorySlot &, OpBuilder &, Value,
                        const DataLayout &) {
  llvm_unreachable("a load stores nothing");
}

bool LoadOp::canUsesBeRemoved(const MemorySlot &slot,
                              const SmallPtrSetImpl<OpOperand *> &,
                              SmallVectorImpl<OpOperand *> &,
                              const DataLayout &) {
  return loadsFrom(slot) && getType() == slot.elemType;
}

DeletionKind LoadOp::removeBlockingUses(const MemorySlot &,
                                        const SmallPtrSetImpl<OpOperand *> &,
                                        OpBuilder &, Value reaching,
                                        const DataLayout &) {
  getResult().replaceAllUsesWith(reaching);
  return DeletionKind::Delete;
}

LogicalResult LoadOp::ensureOnlySafeAccesses(const MemorySlot &slot,
                                             SmallVectorImpl<MemorySlot> &,
                                             const DataLayout &) {
  return success(getType() == slot.elemType);
}

bool LoadOp::canRewire(const DestructurableMemorySlot &slot,
                       SmallPtrSetImpl<Attribute> &used,
                       SmallVectorImpl<MemorySlot> &, const DataLayout &) {
  used.insert_range(llvm::make_first_range(slot.subelementTypes));
  return getType() == slot.elemType;
}

DeletionKind LoadOp::rewire(const DestructurableMemorySlot &slot,
                            Subslots &subslots, OpBuilder &builder,
                            const DataLayout &) {
  builder.setInsertionPoint(*this);
  SmallVector<Value> fields;
  for (size_t i = 0; i < slot.subelementTypes.size(); ++i) {
    auto [address, type] = subslots[builder.getI32IntegerAttr(i)];
    fields.push_back(LoadOp::create(builder, getLoc(), type, address));
  }
  getResult().replaceAllUsesWith(
      MakeOp::create(builder, getLoc(), getType(), fields));
  return DeletionKind::Delete;
}

//===----------------------------------------------------------------------===//
// StoreOp
//===----------------------------------------------------------------------===//

/// False too for a store that lets the slot's address escape.
static bool overwrites(StoreOp store, const MemorySlot &slot) {
  return store.getAddress() == slot.ptr &&
         store.getValue().getType() == slot.elemType;
}

bool StoreOp::loadsFrom(const MemorySlot &) { return false; }
bool StoreOp::storesTo(const MemorySlot &slot) {
  return getAddress() == slot.ptr;
}

Value StoreOp::getStored(const MemorySlot &, OpBuilder &, Value,
                         const DataLayout &) {
  return getValue();
}

bool StoreOp::canUsesBeRemoved(const MemorySlot &slot,
                               const SmallPtrSetImpl<OpOperand *> &,
                               SmallVectorImpl<OpOperand *> &,
                               const DataLayout &) {
  return overwrites(*this, slot);
}

DeletionKind StoreOp::removeBlockingUses(const MemorySlot &,
                                         const SmallPtrSetImpl<OpOperand *> &,
                                         OpBuilder &, Value,
                                         const DataLayout &) {
  return DeletionKind::Delete;
}

LogicalResult StoreOp::ensureOnlySafeAccesses(const MemorySlot &slot,
                                              SmallVectorImpl<MemorySlot> &,
                                              const DataLayout &) {
  return success(overwrites(*this, slot));
}

bool StoreOp::canRewire(const DestructurableMemorySlot &slot,
                        SmallPtrSetImpl<Attribute> &used,
                        SmallVectorImpl<MemorySlot> &, const DataLayout &) {
  used.insert_range(llvm::make_first_range(slot.subelementTypes));
  return overwrites(*this, slot);
}

DeletionKind StoreOp::rewire(const DestructurableMemorySlot &slot,
                             Subslots &subslots, OpBuilder &builder,
                             const DataLayout &) {
  builder.setInsertionPoint(*this);
  for (size_t i = 0; i < slot.subelementTypes.size(); ++i) {
    auto [address, type] = subslots[builder.getI32IntegerAttr(i)];
    StoreOp::create(builder, getLoc(), address,
                    FieldOp::create(builder, getLoc(), type, getValue(), i));
  }
  return DeletionKind::Delete;
}

//===----------------------------------------------------------------------===//
// FieldAddrOp
//===----------------------------------------------------------------------===//

LogicalResult
FieldAddrOp::ensureOnlySafeAccesses(const MemorySlot &slot,
                                    SmallVectorImpl<MemorySlot> &mustBeSafe,
                                    const DataLayout &) {
  mustBeSafe.push_back({getResult(), getElement().getFieldTypes()[getIndex()]});
  return success(getElement() == slot.elemType);
}

bool FieldAddrOp::canRewire(const DestructurableMemorySlot &slot,
                            SmallPtrSetImpl<Attribute> &used,
                            SmallVectorImpl<MemorySlot> &mustBeSafe,
                            const DataLayout &layout) {
  used.insert(getIndexAttr());
  return succeeded(ensureOnlySafeAccesses(slot, mustBeSafe, layout));
}

DeletionKind FieldAddrOp::rewire(const DestructurableMemorySlot &,
                                 Subslots &subslots, OpBuilder &,
                                 const DataLayout &) {
  getResult().replaceAllUsesWith(subslots[getIndexAttr()].ptr);
  return DeletionKind::Delete;
}
