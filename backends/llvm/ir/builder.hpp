#pragma once

#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "ir/ir.hpp"

namespace lmf::native {

using runtime::native::Expected;

/// Appends instructions to a block, and makes the routines that curried functions need.
///
/// A function value is a routine and its first few arguments. Its header holds its arity, and its
/// code is an entry that takes the object and that many arguments.
class Builder {
 public:
  /// If `checks`, values are tested before they are used.
  Builder(Module& module, bool checks) : module_(module), checks_(checks) {}

  Routine& add_routine(std::string name, std::size_t parameters);
  Routine& add_entry(std::string name, std::size_t parameters);

  /// The block that `fill` makes.
  template <class Fill>
  Block block(const Fill& fill) {
    Block made;
    Block* const outer = std::exchange(block_, &made);
    fill();
    block_ = outer;
    return made;
  }

  /// Adds `instruction`, with a new local for its result.
  Operand add(Instruction instruction, Form form = Form::Tagged);
  /// Ends the block with `value`, unless a tail call has ended it.
  void end(Op op, Operand value, Span span = {});

  Operand field(Operand object, std::size_t index);
  Operand string(std::string_view text);
  Operand serve(const Service& service, std::vector<Operand> operands, Span span);
  /// Fails unless `value` is as `expected`, if values are checked at all.
  void expect(Operand value, Expected expected, Span span, std::size_t fields = 0);
  /// An object of these words, which is static if they are all constants.
  Operand object(std::vector<Operand> words, Span span);
  Operand allocate(std::vector<Operand> words, Span span, Value tag = 0);

  /// `routine`, waiting for the arguments after `supplied`.
  Operand closure(Routine& routine, std::span<const Operand> supplied, Span span);
  Operand call(Routine& routine, std::span<const Operand> arguments, Span span, bool tail);
  /// Applies a function of any arity, to no more than `most_arguments`.
  Operand apply(Operand function, std::span<const Operand> arguments, Span span, bool tail);

  /// Defines what `apply` has asked for, now that all arities are known.
  void finish();

  /// A function of more parameters takes them in several steps.
  static constexpr std::size_t most_arguments = 4;

 private:
  /// How a function value holds its arguments. Many are not copied again at each step: each of the
  /// `links` holds the function before it and the arguments that this was given.
  struct Holding {
    std::size_t flat;
    std::size_t links;
  };

  Routine& entry_for(Routine& routine, Holding holding);
  Operand function_object(const Routine& entry, std::span<const Operand> fields, Span span);
  std::vector<Operand> held_by(Operand function, Holding holding);
  Routine& applier(std::size_t count);
  void define_applier(std::size_t count);

  Module& module_;
  bool checks_;
  Block* block_ = nullptr;
  std::map<std::tuple<std::uint32_t, std::size_t, std::size_t>, Routine*> entries_;
  Routine* appliers_[most_arguments + 1] = {};
  std::size_t largest_arity_ = 1;
};

std::vector<Operand> operands_of(std::span<const Local> locals);

}  // namespace lmf::native
