#include "emitter.hpp"

#include <algorithm>

namespace lmf::eval {

using core::Operation;

namespace {

/// Bounds the work at each branch. The oldest are forgotten.
constexpr std::size_t most_dead_slots = 16;

bool is_small_constant(const Operand& operand) {
  return operand.is_constant() && runtime::is_small(operand.value);
}

}  // namespace

void Emitter::set_depth(Slot depth) {
  depth_ = depth;
  frame_size_ = std::max(frame_size_, depth);
  std::erase_if(dead, [=](Slot slot) { return slot >= depth; });
}

void Emitter::refill(Slot base) {
  set_depth(base);
  set_depth(base + 1);
}

void Emitter::mark_dead(Slot slot) {
  if (dead.size() == most_dead_slots) dead.erase(dead.begin());
  dead.push_back(slot);
}

void Emitter::append(Node& node) {
  for (const Node** link : open_) *link = &node;
  open_ = {&node.next};
  last_ = nullptr;
}

Operand Emitter::result_of(Node& node, Run returning, Slot base) {
  node.target = base;
  refill(base);
  last_ = &node;
  last_returning_ = returning;
  return Operand::local(base);
}

void Emitter::leave(Links& links) {
  if (links.size() < open_.size()) links.swap(open_);
  links.insert(links.end(), open_.begin(), open_.end());
  open_.clear();
  last_ = nullptr;
}

void Emitter::resume(Links links) {
  leave(links);
  open_ = std::move(links);
}

Slot Emitter::in_slot(const Operand& operand) {
  if (operand.read_once) mark_dead(operand.slot);
  if (operand.is_local()) return operand.slot;
  const Runs runs = operand.is_constant() ? run::constant() : run::global();
  return produce<Load>(runs, depth_, {}, operand.slot, operand.value).slot;
}

void Emitter::store(const Operand& operand, Slot target) {
  const Slot source = in_slot(operand);
  // A value below the target is a variable that lives on.
  if (source > target && is_fresh(source)) {
    last_->target = target;
  } else if (source != target) {
    produce<Load>(run::copy(), target, {}, source);
  }
  refill(target);
}

void Emitter::give_result(const Operand& operand) {
  const Slot source = in_slot(operand);
  if (!is_fresh(source) || !last_returning_) produce<Load>(run::copy(), depth_, {}, source);
  last_->run = last_returning_;
  open_.clear();
  last_ = nullptr;
}

Operand Emitter::force(Operand delayed, Span span) {
  if (!delayed.is_local()) delayed = Operand::local(in_slot(delayed));
  for (const Slot slot : std::exchange(dead, {})) {
    add<Load>(run::constant().storing, {}, slot, runtime::unit_value)->target = slot;
  }
  last_ = add<Load>(run::force().storing, span, delayed.slot);
  last_->target = delayed.slot;
  last_returning_ = run::force().returning;
  delayed.evaluated = true;
  return delayed;
}

Operate Emitter::operands_of(Operation operation, const Operand& left, const Operand& right,
                             bool constant_allowed) {
  const Slot first = in_slot(left);
  if (constant_allowed) return {{}, first, first, right.value, nullptr, operation, true};
  return {{}, first, in_slot(right), 0, nullptr, operation, false};
}

Operand Emitter::operate(Operation operation, Operand left, Operand right, Slot base, Span span,
                         Links* bail_out) {
  if (operation == Operation::Negate) {
    return operate(Operation::Subtract, Operand::constant(runtime::small(0)), left, base, span,
                   bail_out);
  }
  const bool commutes = operation == Operation::Add || operation == Operation::Multiply;
  if (commutes && left.is_constant()) std::swap(left, right);
  if (core::info(operation).arity == 1) right = Operand::constant(runtime::small(0));

  const Operate shape = operands_of(operation, left, right, is_small_constant(right));
  const Runs runs = run::arithmetic(operation, shape.right_is_constant);
  auto* node = add<Operate>(runs.storing, span, shape.left, shape.right, shape.constant, nullptr,
                            operation, shape.right_is_constant);
  if (const std::int64_t divisor = runtime::small_value(shape.constant);
      divisor > 1 && divisor <= UINT32_MAX) {
    node->reciprocal = UINT64_MAX / static_cast<std::uint64_t>(divisor) + 1;
  }
  if (bail_out) bail_out->push_back(&node->otherwise);
  return result_of(*node, runs.returning, base);
}

void Emitter::test(Operation operation, Operand left, Operand right, Span span, Links& otherwise) {
  // Three comparisons serve for all six, with a constant on the right where there is one.
  bool negated = operation == Operation::NotEqual;
  if (negated) operation = Operation::Equal;
  if (operation == Operation::Greater || operation == Operation::GreaterEqual) {
    operation = operation == Operation::Greater ? Operation::LessEqual : Operation::Less;
    negated = true;
  }
  if (left.is_constant() && !right.is_constant()) {
    std::swap(left, right);
    if (operation == Operation::Less || operation == Operation::LessEqual) {
      operation = operation == Operation::Less ? Operation::LessEqual : Operation::Less;
      negated = !negated;
    }
  }
  const bool by_word = operation == Operation::Same;
  const bool constant = by_word ? right.is_constant() : is_small_constant(right);
  const Operate shape = operands_of(operation, left, right, constant);
  auto* node =
      add<Operate>(by_word ? run::identical(constant) : run::compare(operation, constant), span,
                   shape.left, shape.right, shape.constant, nullptr, operation, constant);
  open_ = {negated ? &node->otherwise : &node->next};
  otherwise.push_back(negated ? &node->next : &node->otherwise);
}

Allocate Emitter::allocation(Value header, const Code* code, std::span<const Operand> fields) {
  std::vector<Slot> slots;
  slots.reserve(fields.size());
  for (const Operand& field : fields) slots.push_back(in_slot(field));
  const bool is_thunk = runtime::kind_of(header) == runtime::Kind::Thunk;
  return {{}, header, code, arena_.copy(slots), is_thunk ? runtime::thunk_tag : 0};
}

Operand Emitter::allocate(Value header, const Code* code, std::span<const Operand> fields,
                          Slot base, Span span) {
  const Allocate shape = allocation(header, code, fields);
  return produce<Allocate>(run::allocate(shape), base, span, header, code, shape.fields, shape.tag);
}

/// The argument that was computed last can go straight to its place, if nothing else is there.
void Emitter::aim_last_node(std::span<Slot> sources, Slot base) {
  if (!last_ || last_->target < base || std::ranges::count(sources, last_->target) != 1) return;
  const auto fresh = std::ranges::find(sources, last_->target);
  const Slot place = base + static_cast<Slot>(fresh - sources.begin());
  if (std::ranges::count(sources, place) == 0) last_->target = *fresh = place;
}

Call* Emitter::call(std::span<const Operand> operands, bool known, bool tail, Slot base,
                    Span span) {
  std::vector<Slot> sources;
  sources.reserve(operands.size());
  for (const Operand& operand : operands) sources.push_back(in_slot(operand));
  const auto count = static_cast<Slot>(operands.size() - (known ? 0 : 1));

  std::vector<Move> moves;
  std::erase_if(dead, [=](Slot slot) { return slot >= base; });
  if (dead.empty()) {
    aim_last_node(sources, base);
  } else {
    const Slot nothing = in_slot(Operand::constant(runtime::unit_value));
    for (const Slot slot : std::exchange(dead, {})) moves.push_back({nothing, slot});
  }
  for (Slot i = 0; i < count; ++i) {
    if (sources[i] != base + i) moves.push_back({sources[i], base + i});
  }
  const Slot function = known ? 0 : sources.back();
  auto* node = add<Call>(nullptr, span, base, function, count, arena_.copy(moves));
  node->run = run::call(*node, known, tail);
  set_depth(depth_ + count + 1 + static_cast<Slot>(moves.size()));
  if (tail) {
    open_.clear();
  } else {
    result_of(*node, nullptr, base);
  }
  return node;
}

}  // namespace lmf::eval
