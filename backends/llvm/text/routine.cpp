// Every value is an `i64`. A local that changes is an `alloca`, which LLVM turns into registers;
// around whatever may collect, the live ones are stored among the roots and loaded again.
#include <absl/strings/str_join.h>
#include <absl/strings/substitute.h>

#include <unordered_map>

#include "text/text.hpp"

namespace lmf::native {
namespace {

using core::Operation;
using runtime::native::State;
using Text = std::string;

const char* attributes(const Routine& routine) {
  if (routine.is_compact) return "nounwind noinline optnone";
  return routine.may_be_inlined ? "nounwind" : "nounwind noinline";
}

const char* convention(const Routine& routine) { return routine.jumps ? "tailcc" : "fastcc"; }

const char* predicate(Operation operation) {
  switch (operation) {
    case Operation::Equal: return "eq";
    case Operation::NotEqual: return "ne";
    case Operation::Less: return "slt";
    case Operation::LessEqual: return "sle";
    case Operation::Greater: return "sgt";
    default: return "sge";
  }
}

class RoutineWriter {
 public:
  RoutineWriter(const Module& module, const Routine& routine, bool interruptible,
                Constants& constants)
      : module_(module), routine_(routine), interruptible_(interruptible), constants_(constants) {}

  WrittenRoutine run() {
    std::vector<Text> parameters;
    if (routine_.collects) {
      parameters = {"i64* %top", "i64 %nursery_top"};
      if (!routine_.is_compact) variables_ = "  %nursery = alloca i64\n";
      set_nursery("%nursery_top");
    }
    for (const Local local : routine_.pinned) slots_.emplace(local, slots_.size());
    if (!slots_.empty()) {
      line("call void @llvm.memset.p0i8.i64(i8* $0, i8 0, i64 $1, i1 false)",
           let("bitcast i64* %top to i8*"), slots_.size() * sizeof(Value));
    }
    for (const Local local : routine_.parameters) {
      parameters.push_back("i64 " + name(local) + ".in");
      define(local, name(local) + ".in");
    }
    line("br label %start");
    begin("start");
    write(routine_.body, {});
    return {
        absl::Substitute("\ndefine internal $0 $1 $2($3) $4 {\n$5$6}\n", convention(routine_),
                         result_type(routine_), symbol_of(routine_),
                         absl::StrJoin(parameters, ", "), attributes(routine_), variables_, text_),
        2 * lines_};
  }

 private:
  /// Where the branches of a switch meet.
  struct Join {
    Local result = 0;
    Text label;
  };
  /// Which stacks are known to have room on the current path.
  struct Checked {
    bool native = false;
    bool roots = false;
  };

  // Lines and labels.

  template <class... Parts>
  void line(const char* format, const Parts&... parts) {
    ++lines_;
    absl::SubstituteAndAppend(&text_.append("  "), format, parts...);
    text_ += '\n';
  }

  /// Names the result of an instruction.
  template <class... Parts>
  Text let(const char* format, const Parts&... parts) {
    Text result = fresh("%t");
    line("$0 = $1", result, absl::Substitute(format, parts...));
    return result;
  }

  Text fresh(const char* stem) { return stem + std::to_string(names_++); }
  void begin(const Text& label) {
    text_ += (label_ = label) + ":\n";
    block_start_ = lines_;
  }

  /// Runs `rare` only if `condition` holds, which it hardly ever does.
  template <class Rare>
  void rarely(const Text& condition, const Rare& rare) {
    const Text then = fresh("rare");
    const Text after = fresh("next");
    line("br i1 $0, label %$1, label %$2, !prof !0", condition, then, after);
    begin(then);
    rare();
    line("br label %$0", after);
    begin(after);
  }

  /// `usual`, or if `condition` holds, what `otherwise` computes.
  template <class Otherwise>
  Text unless(const Text& condition, const Text& usual, const Otherwise& otherwise,
              const char* weights = ", !prof !0") {
    const Text from = label_;
    const Text then = fresh("other");
    const Text after = fresh("next");
    line("br i1 $0, label %$1, label %$2$3", condition, then, after, weights);
    begin(then);
    const Text other = otherwise();
    const Text other_from = label_;
    line("br label %$0", after);
    begin(after);
    return let("phi i64 [$0, %$1], [$2, %$3]", usual, from, other, other_from);
  }

  // Locals and memory.

  Text name(Local local) const {
    return absl::Substitute("%$0.$1", identifier(module_.locals[local].name.text()), local);
  }
  bool is_raw(Local local) const { return module_.locals[local].form == Form::Integer; }
  Text slot(std::size_t index) { return let("getelementptr i64, i64* %top, i64 $0", index); }
  Text load(const Text& pointer) { return let("load i64, i64* $0", pointer); }
  void store(const Text& value, const Text& pointer) {
    line("store i64 $0, i64* $1", value, pointer);
  }
  Text pointer(const Text& address, std::int64_t offset) {
    return let("inttoptr i64 $0 to i64*", let("add i64 $0, $1", address, offset));
  }
  Text state(std::size_t offset) { return load(state_member(offset)); }
  Text nursery_home() const {
    return routine_.is_compact ? state_member(offsetof(State, nursery_top)) : "%nursery";
  }
  Text nursery() { return load(nursery_home()); }
  void set_nursery(const Text& top) { store(top, nursery_home()); }

  /// Of a local that is not a register.
  Text home(Local local) {
    if (module_.locals[local].storage == Storage::Pinned) return slot(slots_.at(local));
    if (registers_.emplace(local, "").second) variables_ += "  " + name(local) + " = alloca i64\n";
    return name(local);
  }

  void define(Local local, const Text& value) {
    if (module_.locals[local].storage == Storage::Register) {
      registers_[local] = value;
    } else {
      store(value, home(local));
    }
  }

  /// A local in its own form, or a constant with its tag.
  Text read(Operand operand) {
    if (!operand.is_local()) return constants_.value(operand);
    const bool fixed = module_.locals[operand.local()].storage == Storage::Register;
    return fixed ? registers_.at(operand.local()) : load(home(operand.local()));
  }

  Text has_tag(const Text& value, Value tag, Value mask = runtime::tag_mask) {
    return let("icmp eq i64 $0, $1", let("and i64 $0, $1", value, mask), tag);
  }

  Text read_integer(Operand operand) {
    if (operand.kind == Operand::Kind::Integer) return number(operand.bits);
    Text value = read(operand);
    if (operand.is_local() && is_raw(operand.local())) return value;
    if (routine_.is_compact) return ask(service::unbox, "null", value, "0", {});
    if (operand.is_local() && unboxed_.contains(operand.local())) return unboxed_[operand.local()];
    const Text small = let("ashr i64 $0, 1", value);
    Text integer =
        unless(has_tag(value, 0, 1), small, [&] { return load(pointer(value, sizeof(Value))); });
    if (operand.is_local()) {
      unboxed_[operand.local()] = integer;
      unboxed_order_.push_back(operand.local());
    }
    return integer;
  }

  Text read_for(Operand operand, Local destination) {
    return is_raw(destination) ? read_integer(operand) : read(operand);
  }

  // Calls, the collector and failure.

  /// Calls `work(top)`, with the roots of `at` and then `extra` stored below `top`.
  template <class Work>
  Text with_roots(const Instruction& at, const Work& work, const std::vector<Text>& extra = {}) {
    std::vector<Local> roots = at.roots;
    std::erase_if(roots, [&](Local root) { return slots_.contains(root); });
    std::size_t count = slots_.size();
    for (const Local root : roots) {
      const Text value = read(Operand::of(root));
      store(value, slot(count++));
    }
    for (const Text& value : extra) store(value, slot(count++));
    Text result = work(slot(count));
    count = slots_.size();
    for (const Local root : roots) define(root, load(slot(count++)));
    return result;
  }

  Text ask(const Service& service, const Text& top, const Text& first, const Text& second,
           Span span) {
    return let("call i64 @$0(i64 $1, i64* $2, i64 $3, i64 $4, i64 $5)", service.symbol,
               state_address(), top, first, second, constants_.site(span));
  }

  Text serve(const Service& service, const Instruction& at, const Text& first,
             const Text& second = "0", const std::vector<Text>& stacked = {}) {
    if (service.outcome != Outcome::Collects) return ask(service, "null", first, second, at.span);
    const auto work = [&](const Text& top) {
      if (routine_.is_compact) return ask(service, top, first, second, at.span);
      store(nursery(), state_member(offsetof(State, nursery_top)));
      Text result = ask(service, top, first, second, at.span);
      set_nursery(state(offsetof(State, nursery_top)));
      return result;
    };
    return with_roots(at, work, stacked);
  }

  void fail_if(const Text& condition, std::string_view message, const Instruction& at) {
    rarely(condition, [&] { serve(service::fail, at, constants_.string(message)); });
  }

  void check_native_stack(const Instruction& at) {
    if (std::exchange(checked_.native, true)) return;
    const Text here = let("ptrtoint i8* $0 to i64", let("call i8* @llvm.stacksave()"));
    const Text limit =
        let(interruptible_ ? "load atomic i64, i64* $0 monotonic, align 8" : "load i64, i64* $0",
            state_member(offsetof(State, native_limit)));
    rarely(let("icmp ult i64 $0, $1", here, limit), [&] { serve(service::stop, at, "0"); });
  }

  void check_root_stack(const Instruction& at) {
    if ((at.roots.empty() && slots_.empty()) || std::exchange(checked_.roots, true)) return;
    const Text here = let("ptrtoint i64* %top to i64");
    rarely(let("icmp ugt i64 $0, $1", here, state(offsetof(State, roots_limit))),
           [&] { serve(service::stop, at, "0"); });
  }

  /// The value of a `%result`.
  Text unpack(const Text& outcome) {
    set_nursery(let("extractvalue %result $0, 1", outcome));
    return let("extractvalue %result $0, 0", outcome);
  }

  void give(const Text& value) {
    if (!routine_.collects) {
      line("ret i64 $0", value);
      return;
    }
    const Text half = let("insertvalue %result undef, i64 $0, 0", value);
    line("ret %result $0", let("insertvalue %result $0, i64 $1, 1", half, nursery()));
  }

  /// The code of `function` if it takes just the arguments of `call`, and else the general code.
  Text code_for(const Instruction& call, const Text& function) {
    const Text arity = let("lshr i64 $0, 32", load(pointer(function, 0)));
    const Text own = load(pointer(function, sizeof(Value)));
    const Text code = let("select i1 $0, i64 $1, i64 $2",
                          let("icmp eq i64 $0, $1", arity, call.operands.size() - 1), own,
                          constants_.value({Operand::Kind::Code, call.callee->index}));
    return let("inttoptr i64 $0 to $1*", code, function_type(*call.callee));
  }

  void call(const Instruction& call) {
    const Routine& callee = *call.callee;
    const bool jumps = call.tail && callee.collects == routine_.collects;
    if (!jumps || interruptible_) check_native_stack(call);
    if (!jumps && callee.collects) check_root_stack(call);
    std::vector<Text> arguments;
    arguments.reserve(call.operands.size() + 2);
    for (std::size_t i = 0; i < call.operands.size(); ++i) {
      arguments.push_back(read_for(call.operands[i], callee.parameters[i]));
    }
    if (jumps && call.op == Op::Call && &callee == &routine_) {
      for (std::size_t i = 0; i < arguments.size(); ++i) define(callee.parameters[i], arguments[i]);
      line("br label %start");
      return;
    }
    const Text code = call.op == Op::Call ? symbol_of(callee) : code_for(call, arguments[0]);
    const auto invoke = [&](const Text& top) {
      for (Text& argument : arguments) argument.insert(0, "i64 ");
      if (callee.collects) arguments.insert(arguments.begin(), {"i64* " + top, "i64 " + nursery()});
      lines_ += arguments.size();
      return let("$0call $1 $2 $3($4)", jumps ? "musttail " : "", convention(callee),
                 result_type(callee), code, absl::StrJoin(arguments, ", "));
    };
    if (jumps) {
      line("ret $0 $1", result_type(callee), invoke("%top"));
    } else if (callee.collects) {
      define(call.result, with_roots(call, [&](const Text& top) { return unpack(invoke(top)); }));
    } else if (call.tail) {
      give(invoke(""));
    } else {
      define(call.result, invoke(""));
    }
  }

  // Values.

  Text boolean(const Text& condition) {
    return let("select i1 $0, i64 $1, i64 $2", condition, runtime::true_value,
               runtime::false_value);
  }

  /// The result of `sadd`, `ssub` or `smul`, and whether it overflowed.
  std::pair<Text, Text> checked(const char* operation, const Text& left, const Text& right) {
    const Text both =
        let("call { i64, i1 } @llvm.$0.with.overflow.i64(i64 $1, i64 $2)", operation, left, right);
    return {let("extractvalue { i64, i1 } $0, 0", both),
            let("extractvalue { i64, i1 } $0, 1", both)};
  }

  Text exactly(const char* operation, const Text& left, const Text& right, const Instruction& at) {
    if (routine_.is_compact) {
      return let("call i64 @$0.exactly(i64 $1, i64 $2, i64 $3, i64 $4)", operation, left, right,
                 constants_.string(core::message::overflow), constants_.site(at.span));
    }
    const auto [result, overflowed] = checked(operation, left, right);
    fail_if(overflowed, core::message::overflow, at);
    return result;
  }

  Text divide(const Text& left, const Text& right, const Instruction& at) {
    const bool remainder = at.operation == Operation::Remainder;
    fail_if(let("icmp eq i64 $0, 0", right), core::message::division_by_zero, at);
    // The machine traps on the least integer divided by -1, so that divides by 1 and negates.
    const Text negates = let("icmp eq i64 $0, -1", right);
    const Text divisor = let("select i1 $0, i64 1, i64 $1", negates, right);
    Text result = let(remainder ? "srem i64 $0, $1" : "sdiv i64 $0, $1", left, divisor);
    return remainder ? result
                     : unless(negates, result, [&] { return exactly("ssub", "0", left, at); });
  }

  Text calculate_on_words(const Text& left, const Text& right, const Instruction& at) {
    constexpr const char* instructions[] = {"add", "sub", "mul", "udiv", "urem",
                                            "and", "or",  "xor", "shl",  "lshr"};
    const auto index =
        static_cast<std::size_t>(at.operation) - static_cast<std::size_t>(Operation::WordAdd);
    if (at.operation == Operation::WordDivide || at.operation == Operation::WordRemainder)
      fail_if(let("icmp eq i64 $0, 0", right), core::message::division_by_zero, at);
    Text result = let("$0 i64 $1, $2", instructions[index], left, right);
    if (at.operation < Operation::ShiftLeft) return result;
    return let("select i1 $0, i64 $1, i64 0", let("icmp ult i64 $0, 64", right), result);
  }

  Text calculate(const Instruction& at) {
    const Text left = read_integer(at.operands[0]);
    if (at.operation == Operation::Negate) return exactly("ssub", "0", left, at);
    const Text right = read_integer(at.operands[1]);
    if (core::is_on_words(at.operation)) return calculate_on_words(left, right, at);
    switch (at.operation) {
      case Operation::Add: return exactly("sadd", left, right, at);
      case Operation::Subtract: return exactly("ssub", left, right, at);
      case Operation::Multiply: return exactly("smul", left, right, at);
      case Operation::Divide:
      case Operation::Remainder: return divide(left, right, at);
      default: return boolean(let("icmp $0 i64 $1, $2", predicate(at.operation), left, right));
    }
  }

  Text box(const Instruction& at) {
    const Text integer = read(at.operands[0]);
    if (routine_.is_compact) return serve(service::box, at, integer);
    const auto [doubled, overflowed] = checked("sadd", integer, integer);
    return unless(overflowed, let("or i64 $0, 1", doubled),
                  [&] { return serve(service::box, at, integer); });
  }

  Text identify(const Instruction& at) {
    const Text value = read(at.operands[0]);
    const auto header = [&] { return load(pointer(value, 0)); };
    return let("lshr i64 $0, 32",
               at.number ? header() : unless(has_tag(value, 0), value, header, ""));
  }

  /// The address of room for the operands.
  Text reserve(const Instruction& at) {
    if (routine_.is_compact) return serve(service::allocate, at, number(at.operands.size()));
    const std::size_t bytes = at.operands.size() * sizeof(Value);
    const Text wanted = let("add i64 $0, $1", nursery(), bytes);
    rarely(let("icmp ugt i64 $0, $1", wanted, state(offsetof(State, nursery_limit))),
           [&] { serve(service::collect, at, number(at.operands.size())); });
    Text start = nursery();
    set_nursery(let("add i64 $0, $1", start, bytes));
    return start;
  }

  void allocate(const Instruction& at) {
    const Text start = reserve(at);
    for (const auto& [local, offset] : at.objects)
      define(local, let("add i64 $0, $1", start, offset));
    const Text words = let("inttoptr i64 $0 to i64*", start);
    for (std::size_t i = 0; i < at.operands.size(); ++i) {
      const Text word = read(at.operands[i]);
      store(word, let("getelementptr i64, i64* $0, i64 $1", words, i));
    }
  }

  Text force(const Instruction& at) {
    const Text delayed = read(at.operands[0]);
    if (routine_.is_compact) return serve(service::force, at, delayed);
    const auto enter = [&](const Text& top) {
      return unpack(let("call fastcc %result @force(i64* $0, i64 $1, i64 $2, i64 $3)", top,
                        nursery(), delayed, constants_.site(at.span)));
    };
    const auto look_inside = [&] {
      const Text first = load(pointer(delayed, -static_cast<std::int64_t>(runtime::thunk_tag)));
      return unless(
          has_tag(first, runtime::header_tag), first, [&] { return with_roots(at, enter); }, "");
    };
    return unless(has_tag(delayed, runtime::thunk_tag), delayed, look_inside, "");
  }

  void assign(const Instruction& at) {
    const Text ref = read(at.operands[0]);
    const Text content = read(at.operands[1]);
    store(content, pointer(ref, sizeof(Value)));
    const auto remember = [&] { return serve(service::assign, at, ref, content); };
    unless(has_tag(content, 0, 3), "0", remember, "");
  }

  // Control.

  void choose(const Instruction& choice) {
    std::vector<Text> labels;
    Text cases;
    for (const Branch& branch : choice.branches) {
      labels.push_back(fresh("arm"));
      if (&branch == &choice.branches.back()) break;
      absl::SubstituteAndAppend(&cases, " i64 $0, label %$1", number(branch.key), labels.back());
    }
    line("switch i64 $0, label %$1 [$2 ]", read(choice.operands[0]), labels.back(), cases);
    const Join join{choice.result, fresh("join")};
    const Checked before = checked_;
    const std::size_t unboxed = unboxed_order_.size();
    for (std::size_t i = 0; i < labels.size(); ++i) {
      begin(labels[i]);
      write(choice.branches[i].block, join);
      checked_ = before;
      for (; unboxed_order_.size() > unboxed; unboxed_order_.pop_back())
        unboxed_.erase(unboxed_order_.back());
    }
    if (!choice.tail) begin(join.label);
  }

  /// The result of an instruction that has one, and after which the block goes on.
  Text compute(const Instruction& at) {
    switch (at.op) {
      case Op::Calculate: return calculate(at);
      case Op::Box: return box(at);
      case Op::Identify: return identify(at);
      case Op::Force: return force(at);
      case Op::Load: return load(pointer(read(at.operands[0]), at.number));
      case Op::Global:
        return load(
            pointer(state(offsetof(State, globals)), at.number * std::int64_t{sizeof(Value)}));
      default: break;
    }
    std::vector<Text> operands;
    operands.reserve(at.operands.size());
    for (const Operand& operand : at.operands) operands.push_back(read(operand));
    if (at.op == Op::Primitive) {
      return serve(service::primitive, at, std::to_string(at.number), "0", operands);
    }
    operands.resize(2, "0");
    if (at.op == Op::Serve) return serve(*at.service, at, operands[0], operands[1]);
    return boolean(let("icmp eq i64 $0, $1", operands[0], operands[1]));
  }

  /// Even without optimizing, LLVM takes more than linear time in the length of a basic block.
  void keep_blocks_short() {
    constexpr std::size_t longest = 100;
    if (lines_ < block_start_ + longest) return;
    const Text next = fresh("next");
    line("br label %$0", next);
    begin(next);
  }

  void write(const Block& block, const Join& join) {
    for (const Instruction& at : block) {
      module_.context.check_stack(at.span);
      if (routine_.is_compact) keep_blocks_short();
      switch (at.op) {
        case Op::Allocate: allocate(at); break;
        case Op::Assign: assign(at); break;
        case Op::Keep: break;
        case Op::Call:
        case Op::Enter: call(at); break;
        case Op::Switch: choose(at); break;
        case Op::Return: give(read_for(at.operands[0], routine_.result)); break;
        case Op::Yield:
          define(join.result, read_for(at.operands[0], join.result));
          line("br label %$0", join.label);
          break;
        default: define(at.result, compute(at));
      }
    }
  }

  const Module& module_;
  const Routine& routine_;
  bool interruptible_;
  Constants& constants_;
  Text variables_;
  Text text_;
  Text label_;
  std::size_t lines_ = 0;
  std::size_t block_start_ = 0;
  std::size_t names_ = 0;
  /// The value of each register, and an empty entry for each variable that has been declared.
  std::unordered_map<Local, Text> registers_;
  std::unordered_map<Local, std::size_t> slots_;
  Checked checked_;
  /// The integers that the current path has taken out of tagged locals.
  std::unordered_map<Local, Text> unboxed_;
  std::vector<Local> unboxed_order_;
};

}  // namespace

WrittenRoutine write_routine(const Module& module, const Routine& routine, bool interruptible,
                             Constants& constants) {
  return RoutineWriter(module, routine, interruptible, constants).run();
}

}  // namespace lmf::native
