// The form between core and LLVM: first-order routines on words, in which all that LLVM cannot
// decide is explicit. `translate` makes it, `represent` chooses which integers stay unboxed, and
// `find_roots` says what the collector must see.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "lmf/host/constructor_table.hpp"
#include "lmf/registry.hpp"
#include "lmf/runtime/native.hpp"

namespace lmf::native {

using runtime::Value;

/// A place in `Module::locals`. Each is assigned once.
using Local = std::uint32_t;

enum class Form : std::uint8_t {
  /// All 64 bits of an integer, without a tag.
  Integer,
  /// A word that is never an address.
  Flat,
  /// Any value of the runtime.
  Tagged,
};

enum class Storage : std::uint8_t {
  /// Never changes.
  Register,
  /// Changes in a loop, at a join or in a collection.
  Variable,
  /// Stays among the roots for the whole routine.
  Pinned,
};

struct LocalInfo {
  Form form;
  Storage storage = Storage::Register;
  Symbol name = {};
};

struct Operand {
  enum class Kind : std::uint8_t {
    Local,
    /// Takes whichever form its use needs.
    Integer,
    Word,
    /// The address of an element of `Module::objects`, `strings` or `routines`.
    Object,
    String,
    Code,
  };

  static Operand of(Local local) { return {Kind::Local, local}; }
  static Operand word(Value bits) { return {Kind::Word, bits}; }
  static Operand integer(std::int64_t number) {
    return {Kind::Integer, static_cast<Value>(number)};
  }

  bool is_local() const { return kind == Kind::Local; }
  Local local() const { return static_cast<Local>(bits); }

  Kind kind;
  Value bits;
};

enum class Outcome : std::uint8_t { Collects, Returns, Fails };

struct Service {
  const char* symbol;
  Outcome outcome;
  runtime::native::Service* address;
};

namespace service {
#define LMF_DESCRIBE_SERVICE(name, outcome) \
  inline constexpr Service name{"lmf_" #name, Outcome::outcome, runtime::native::lmf_##name};
LMF_SERVICES(LMF_DESCRIBE_SERVICE)
#undef LMF_DESCRIBE_SERVICE

#define LMF_LIST_SERVICE(name, outcome) name,
inline constexpr Service all[] = {LMF_SERVICES(LMF_LIST_SERVICE)};
#undef LMF_LIST_SERVICE
}  // namespace service

enum class Op : std::uint8_t {
  /// `operation`, on integers.
  Calculate,
  /// Whether two words are the same.
  Identical,
  /// An integer as a value.
  Box,
  /// The word `number` bytes from an address.
  Load,
  /// The top-level thunk `number`.
  Global,
  /// The id of a constructor, or the arity of a function. `number` is 1 if it must be an object.
  Identify,
  /// Puts the operands in the heap, as the words of `objects`.
  Allocate,
  Force,
  Assign,
  /// Keeps its operands alive up to here.
  Keep,
  Serve,
  /// Calls the primitive `number`.
  Primitive,
  Call,
  /// Calls the first operand on the rest. If its arity differs, calls `callee` on all of them.
  Enter,
  /// Takes the branch whose key is the operand, or else the last one.
  Switch,
  /// Ends a branch, and gives its switch a result.
  Yield,
  Return,
};

struct Instruction;
struct Routine;

/// Ends with a `Yield`, a `Return` or an instruction that is marked as the tail.
using Block = std::vector<Instruction>;

struct Branch {
  Value key;
  Block block;
};

struct Instruction {
  /// An object within an allocation. It may be among the operands.
  struct Object {
    Local local;
    /// With its tag.
    std::uint64_t byte_offset;
  };

  Op op;
  std::vector<Operand> operands = {};
  Span span = {};
  std::int64_t number = 0;
  core::Operation operation = {};
  const Service* service = nullptr;
  Routine* callee = nullptr;
  bool tail = false;
  Local result = 0;
  std::vector<Object> objects = {};
  std::vector<Branch> branches = {};
  /// What must survive, if this collects, apart from what is pinned.
  std::vector<Local> roots = {};

  bool may_collect() const;
};

struct Routine {
  std::string name;
  std::uint32_t index;
  std::vector<Local> parameters;
  /// Stands for whatever is returned.
  Local result;
  /// Whether objects point to it, so that it must take and give tagged values, and may collect.
  bool is_entry = false;
  /// If so, it takes the tops of the roots and of the nursery, and returns the latter too.
  bool collects = false;
  /// Whether it makes a tail call to another routine, or gets one.
  bool jumps = false;
  bool may_be_inlined = true;
  /// Whether it is so long that it calls the runtime for what others do inline.
  bool is_compact = false;
  const core::Lambda* source = nullptr;
  Block body = {};
  std::vector<Local> pinned = {};
};

struct Module {
  /// The code of function values that are `source` with its first few arguments.
  struct Function {
    const Routine* entry;
    const core::Lambda* source;
  };

  explicit Module(core::Program& program) : context(program.context), constructors(program) {}

  Local add_local(Form form, Symbol name = {}) {
    locals.push_back({form, Storage::Register, name});
    return static_cast<Local>(locals.size() - 1);
  }

  Context& context;
  host::ConstructorTable constructors;
  std::deque<Routine> routines;
  /// The first stands for no result.
  std::vector<LocalInfo> locals{{Form::Flat}};
  /// Constants, word by word. Each mentions only earlier ones.
  std::vector<std::vector<Operand>> objects;
  std::vector<std::string_view> strings;
  /// The code of the top-level thunks. The entries come first.
  std::vector<const Routine*> globals;
  /// Those whose source is known.
  std::vector<Function> functions;
  std::vector<const NativeFunction*> primitives;
  /// Whether optimizing it would take too long.
  bool is_huge = false;
};

inline bool Instruction::may_collect() const {
  switch (op) {
    case Op::Box:
    case Op::Allocate:
    case Op::Force:
    case Op::Primitive:
    case Op::Enter: return true;
    case Op::Serve: return service->outcome == Outcome::Collects;
    case Op::Call: return callee->collects;
    default: return false;
  }
}

/// Calls `visit(Instruction&)` on all that is in `block`, in its branches too.
template <class AnyBlock, class Visit>
void for_each_instruction(Context& context, AnyBlock& block, const Visit& visit) {
  for (auto& instruction : block) {
    context.check_stack(instruction.span);
    visit(instruction);
    for (auto& branch : instruction.branches) for_each_instruction(context, branch.block, visit);
  }
}

struct TranslationOptions {
  /// Whether no type system has seen the program, so that each use of a value must be checked.
  bool untyped;
  /// Whether references are counted against a limit. A variable then lives to the end of its scope.
  bool counts_refs;
  /// Whether it runs without lmf, and so without the primitives of plugins.
  bool standalone;
};

/// Fills `module` with what the entries reach. The program's functions must be closed.
void translate(Compilation& compilation, const TranslationOptions& options, Module& module);

/// Makes a routine test for its base case before it calls itself.
void peel_base_cases(Module& module);

/// Settles the form of each local, adds the `Box`es that this needs, and finds the routines that
/// collect. A tail call stays one unless the callee has a cheaper convention, which no cycle of
/// tail calls can keep up.
void represent(Module& module);

/// Decides which routines are too long to inline or to optimize, and whether the module is.
void budget_effort(Module& module);

/// Fills in `Instruction::roots`, `Routine::pinned` and the storage of locals.
void find_roots(Module& module);

}  // namespace lmf::native
