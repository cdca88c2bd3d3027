// The syntax tree, which every parser produces and every type system reads. Terms, types and
// patterns are written with the same nodes.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lmf/context.hpp"
#include "lmf/node.hpp"
#include "lmf/syntax/attachments.hpp"
#include "lmf/syntax/builtin.hpp"

namespace lmf {
struct Dialect;
}

namespace lmf::syntax {

struct Construct;
class TypeTable;

enum class Kind : std::uint8_t {
  // Terms, types and patterns.
  Error,
  Hole,
  Variable,
  Bind,
  Builtin,
  Integer,
  Boolean,
  String,
  Lambda,
  Apply,
  Let,
  If,
  Case,
  Tuple,
  List,
  Record,
  Project,
  Variant,
  Annotated,
  FunctionType,
  RecordType,
  VariantType,
  PairType,
  Foreign,
  // Declarations.
  Group,
  Data,
  Synonym,
  External,
  Command,
  // A plugin's construct, of any sort.
  Extension,
  // The forms of `surface.hpp`.
  Parenthesized,
  PatternLambda,
  Clause,
  Signature,
  PatternBinding,
  Block,
};

/// What a node stands for, which only its place in its parent tells.
enum class Sort : std::uint8_t { Term, Type, Pattern, Declaration };

struct Node : NodeBase<Kind> {
  /// Dense within a program, from 1, for `SideTable`. What an analysis finds out about nodes goes
  /// in such a table, and not in the tree.
  std::uint32_t node_id = 0;
};

template <Kind K>
struct NodeOf : Node {
  static constexpr Kind tag = K;
};

/// The one place that introduces a name.
struct Binder {
  Symbol name;
  Span span;
  /// Dense within a program, for `SideTable`.
  std::uint32_t id = 0;
  /// The `Data`, `Synonym` or `External` that declares this name, if one does.
  Node* declaration = nullptr;
  /// The imported module that declares this top-level name, if one does.
  Symbol module = {};
  /// Of a constructor, its place in the declaration.
  std::uint32_t index = 0;
  /// Whether a stage made the name up, as for the parameters of a definition by clauses.
  bool generated = false;
  /// Whether it is defined as `True`, so that it holds as a guard. Set by `desugar`.
  bool is_true = false;
  /// Whether its value needs an instance that each use supplies, so that only this program can use
  /// it. Set by the type system.
  bool is_overloaded = false;
};

/// Stands for something that has been reported. It has every type, and causes no further error.
struct Error : NodeOf<Kind::Error> {};

/// `_`: a pattern that matches anything, or a term or type left to the checker.
struct Hole : NodeOf<Kind::Hole> {};

/// The use of a name: a value, a constructor, a type or a type variable.
struct Variable : NodeOf<Kind::Variable> {
  Symbol name;
  /// Set by `desugar`.
  Binder* binder = nullptr;
  /// The `u` of `u.f`, where that names an import.
  Symbol qualifier = {};
  /// Whether `qualifier` is the name of a module, whatever the source imports or defines. See
  /// `Program::library_name`.
  bool is_hygienic = false;
};

/// A pattern that matches anything and names it.
struct Bind : NodeOf<Kind::Bind> {
  Binder* binder;
  /// The `p` of `name@p`, which the value must match as well. Null if there is none.
  Node* pattern = nullptr;
};

/// An operator, or a predefined name that nothing shadows.
struct Builtin : NodeOf<Kind::Builtin> {
  BuiltinId id;
  /// On `Fix`, set by a type system that cannot tell that the fixed point is a function. Only a
  /// function can be passed on, under the strict strategy, before it has been computed.
  bool may_be_data = false;
};

struct Integer : NodeOf<Kind::Integer> {
  std::int64_t value;
  /// Whether it is too large for an `Int`. It is then a `Word`, with the bits of `value`.
  bool is_word = false;
};

struct Boolean : NodeOf<Kind::Boolean> {
  bool value;
};

struct String : NodeOf<Kind::String> {
  std::string_view value;
};

/// How an argument reaches its parameter.
enum class Passing : std::uint8_t {
  Explicit,
  /// Found by the checker when it is left out, but present at run time.
  Implicit,
  /// A type, as in `/\a`, `forall a.` and `f @Int`. `lower` erases it.
  Type,
};

struct Parameter {
  /// Null when the parameter has no name.
  Binder* binder = nullptr;
  /// Null when none is written.
  Node* type = nullptr;
  Passing passing = Passing::Explicit;
};

struct Lambda : NodeOf<Kind::Lambda> {
  Parameter parameter;
  Node* body;
  /// The implicit parameter that this one stands for, as in `\{A = z}`.
  Symbol label = {};
};

/// Also applies a type constructor, and a data constructor in a pattern.
struct Apply : NodeOf<Kind::Apply> {
  Node* function;
  Node* argument;
  Passing passing = Passing::Explicit;
  /// Evaluate the argument first, whatever the strategy.
  bool eager = false;
  /// The implicit parameter that the argument is for, as in `f {A = c}`.
  Symbol label = {};
};

struct Definition {
  Binder* binder;
  Node* value;
  /// The type that the user gave it, if any.
  Node* signature = nullptr;
  /// Evaluate the value first, whatever the strategy.
  bool eager = false;
  /// What the type system publishes for a top-level definition: a closed type, whose variables
  /// are bound by `FunctionType`s. Its nodes may be shared.
  Node* type = nullptr;
};

/// Definitions made together. After `fixify` a group is one definition or one cycle.
struct Group : NodeOf<Kind::Group> {
  std::span<Definition*> definitions;
  /// Whether the names are in scope in the values; after `fixify`, whether they are used there.
  bool recursive = false;
};

/// Each group is in scope in those after it and in the body.
struct Let : NodeOf<Kind::Let> {
  std::span<Group*> groups;
  Node* body;
};

struct If : NodeOf<Kind::If> {
  Node* condition;
  Node* consequent;
  Node* alternative;
};

struct Arm {
  Span span;
  /// One for each subject.
  std::span<Node*> patterns;
  /// Null when there is none.
  Node* guard;
  Node* body;
};

/// Takes the first arm that matches. A definition by clauses has several subjects; each is
/// evaluated only when a pattern looks at it.
struct Case : NodeOf<Kind::Case> {
  std::span<Node*> subjects;
  std::span<Arm> arms;
  /// Whether it stands for the `| condition = body` lines of a clause. Its subject is then `()`,
  /// and each arm is `_` with a guard. `desugar` adds the way on to the next clause.
  bool is_guards = false;
};

/// Also a tuple type. The empty tuple is the unit value and its type.
struct Tuple : NodeOf<Kind::Tuple> {
  std::span<Node*> elements;
};

/// The list type is `BuiltinId::ListType` applied to the element type.
struct List : NodeOf<Kind::List> {
  std::span<Node*> elements;
};

struct Field {
  Symbol label;
  Span span;
  Node* value;
};

struct Record : NodeOf<Kind::Record> {
  std::span<Field> fields;
};

/// A field of a record by its label or, where the label is empty, of a tuple by its position.
struct Project : NodeOf<Kind::Project> {
  Node* subject;
  Symbol label;
  std::uint32_t index = 0;
};

/// A labelled alternative. One written without a payload carries the empty tuple.
struct Variant : NodeOf<Kind::Variant> {
  Symbol label;
  Node* payload;
  /// In a pattern, all the labels of its type. Set by the type system.
  std::span<const Symbol> alternatives = {};
  /// In a pattern, whether its label is none of those, so that it never matches.
  bool is_foreign = false;
};

struct Annotated : NodeOf<Kind::Annotated> {
  Node* term;
  Node* type;
};

/// `A -> B`, `forall a. B` and the dependent `(x : A) -> B`.
struct FunctionType : NodeOf<Kind::FunctionType> {
  Parameter parameter;
  Node* result;
  /// A quantifier that is understood but not written, as in `a -> a`.
  bool tacit = false;
};

struct RecordType : NodeOf<Kind::RecordType> {
  std::span<Field> fields;
  /// The `r` of `{x : A | r}`, which stands for the other fields. Null if there are no others.
  Node* rest = nullptr;
};

struct VariantType : NodeOf<Kind::VariantType> {
  std::span<Field> fields;
  /// As in a `RecordType`.
  Node* rest = nullptr;
};

/// The dependent `(x : A) * B`.
struct PairType : NodeOf<Kind::PairType> {
  Parameter parameter;
  Node* second;
};

/// A closed term in another syntax, which the type system has read and checked against `type`.
struct Foreign : NodeOf<Kind::Foreign> {
  /// The name of the syntax, or its extension without the dot.
  Symbol syntax;
  std::string_view code;
  Node* type;
};

struct Data : NodeOf<Kind::Data> {
  struct Slot {
    Node* type;
    bool lazy = false;
  };
  struct Constructor {
    Binder* binder;
    std::span<Slot> fields;
  };

  Binder* binder;
  std::span<Binder*> parameters;
  std::span<Constructor> constructors;
  /// Takes a handler for each constructor, then the value.
  Binder* eliminator = nullptr;
  /// Only of an indexed family: the type of `binder`, which opens by binding the parameters.
  Node* signature = nullptr;
  /// With a signature, the whole type of each constructor, in the scope of the parameters. Its
  /// fields only count the explicit ones, until a type system sets them to what a value stores.
  std::span<Node*> constructor_types = {};
  /// The `Extension`s that follow its constructors, such as `deriving`.
  std::span<Node*> clauses = {};
};

struct Synonym : NodeOf<Kind::Synonym> {
  Binder* binder;
  std::span<Binder*> parameters;
  Node* type;
};

/// A value that the program does not define: `assume`, or with `code`, `extern`.
struct External : NodeOf<Kind::External> {
  /// All but the first come from C++ in backticks, and are used once, with all their arguments.
  enum class Form : std::uint8_t {
    Declared,
    Quotation,
    /// Gives a `Maybe`, which is `Nothing` where the C++ is ill-formed.
    Attempt,
    /// Stands in a pattern, as a constructor of `Type` would. Two of them may match one value.
    Pattern,
  };

  Binder* binder;
  Node* type;
  /// C++ in which `$1`, `$2` and so on stand for the arguments.
  std::string_view code = {};
  Form form = Form::Declared;
};

/// What a command asks. All but `Value` are for a type system that computes with terms to answer.
enum class Query : std::uint8_t { Value, Type, NormalType, Elaboration, NormalForm, Definitions };

/// A term whose value is to be shown.
struct Command : NodeOf<Kind::Command> {
  Node* term;
  /// The name to show it under, if any.
  Symbol label = {};
  /// Published by the type system, like `Definition::type`.
  Node* type = nullptr;
  /// A declaration to show in place of the value, for a syntax that echoes them.
  const Synonym* echo = nullptr;
  Query query = Query::Value;
  /// Whether an option asks this, and not the source.
  bool is_requested = false;
};

/// A child of an `Extension`.
struct Part {
  /// A `Declaration` is a `Group`, or an item of `surface.hpp`.
  Sort sort;
  Node* node;
  /// For the construct to tell its parts apart by, if it needs to.
  std::string_view role = {};
  /// Of a type: whether its unbound variables stand for every type, as those of a signature do.
  bool is_signature = false;
};

/// A use of a construct that a plugin has registered; see `construct.hpp`.
///
/// The names that a pattern among its parts binds are in scope in the later parts, as is a `Bind`
/// of sort `Type`. If the extension is itself a pattern, they last to the end of its arm.
struct Extension : NodeOf<Kind::Extension> {
  const Construct* construct;
  std::span<Part> parts = {};
  /// Its first token, as it is written.
  std::string_view text = {};
  /// Of a declaration, the top-level names that it adds. Their `declaration` is this node.
  std::span<Binder*> values = {};
  std::span<Binder*> types = {};
};

enum class Grouping : std::uint8_t { Left, Right, None };

/// How an infix operator takes its operands. A higher precedence binds more tightly.
struct Fixity {
  int precedence;
  Grouping grouping;
};

/// A file whose declarations are all in scope in each other.
struct Module {
  struct Import {
    Span span;
    /// As it is written.
    Symbol name;
    /// If there is one, the module's names must be qualified by it.
    Symbol alias;
    /// Null if it could not be read.
    const Module* module;
  };
  /// An infix spelling of a function. Its uses are `Variable`s named by the spelling.
  struct Operator {
    Symbol spelling;
    Fixity fixity;
    Variable* function;
  };

  /// Empty for an input. Where there are several, as in a REPL, each continues those before it.
  Symbol name;
  const SourceFile* file = nullptr;
  /// Not used: `Program::inputs` has the earlier inputs. It is here for plugins that name it.
  const Module* earlier = nullptr;
  std::vector<Import> imports;
  std::vector<Operator> operators;
  /// Without a list, a module exports all that it declares.
  std::optional<std::vector<Variable*>> export_list;
  /// How many of the program's declarations, as parsed, are this module's.
  std::size_t declaration_count = 0;
  /// Those of `export_list` that are written after `try`.
  std::vector<const Variable*> tried_exports = {};
  /// The `Construct::imports` of the constructs that it uses. They bring no name into scope.
  std::vector<Import> construct_imports = {};
};

/// The input file together with everything that it imports.
class Program : public Attachments {
 public:
  explicit Program(Context& owner) : context(owner) {}

  template <class T, class... Fields>
  T* make(Span span, Fields&&... fields) {
    return context.arena.make<T>(NodeOf<T::tag>{{{T::tag, span}, ++node_count_}},
                                 std::forward<Fields>(fields)...);
  }

  Binder* bind(Symbol name, Span span) {
    return context.arena.make<Binder>(name, span, binder_count_++);
  }

  /// A binder for a name that the source does not have. The prime that it ends in is added here.
  Binder* generate(const std::string& name, Span span) {
    Binder* made = bind(context.intern(name + "'"), span);
    made->generated = true;
    return made;
  }

  // Shorthands for `make`.
  Node* use(Binder* binder, Span span) { return make<Variable>(span, binder->name, binder); }
  /// What `module` exports as `name`, which no definition or import of the user's can hide. For
  /// the `expand` of a construct that has `module` among its `imports`.
  Node* library_name(std::string_view module, std::string_view name, Span span) {
    return make<Variable>(span, context.intern(name), nullptr, context.intern(module), true);
  }
  Node* unit(Span span) { return make<Tuple>(span); }
  Node* arrow(Span span, Node* from, Node* to) {
    return make<FunctionType>(span, Parameter{.type = from}, to);
  }
  /// A built-in value or type, applied to `arguments`.
  Node* call(Span span, BuiltinId id, std::initializer_list<Node*> arguments = {}) {
    Node* result = make<Builtin>(span, id);
    for (Node* argument : arguments) result = make<Apply>(span, result, argument);
    return result;
  }
  Definition* define(Binder* binder, Node* value, Node* signature = nullptr) {
    return context.arena.make<Definition>(binder, value, signature);
  }
  Group* group(Span span, Definition* only, bool recursive) {
    return make<Group>(span, context.arena.copy({only}), recursive);
  }

  /// The modules that are not imported, oldest first.
  std::vector<const Module*> inputs() const;

  Context& context;
  /// The syntax that the input is written in, and in which its types and values are shown.
  const Dialect* dialect = nullptr;
  /// From the input's `module` line, if it has one.
  Symbol module;
  /// After `fixify`, each `Group` and `Command` comes after the groups that it uses.
  std::vector<Node*> declarations;
  /// Each after those that it imports, in the order of `declarations`; the input is the last.
  /// A syntax without modules has none, and its declarations are in scope only in later ones.
  std::deque<Module> modules;
  /// Whether `expand_surface` has work to do. A parser that makes such nodes sets it.
  bool has_surface_forms = false;
  /// The top-level values that the input offers, in source order. Set by `desugar`.
  std::vector<Binder*> exports;
  /// Whether `BuiltinId::NewRef` occurs. Set by `desugar`.
  bool uses_references = false;
  /// The C++ headers that `extern`s need, each with its quotes or angle brackets.
  std::vector<std::string_view> includes;
  /// Set by the type system.
  std::shared_ptr<TypeTable> types;

  // Other names for what is attached, kept for the plugins that use them.
  using Setting = Pragmas::Setting;
  std::vector<Setting>& settings = attached<Pragmas>().settings;
  std::vector<Span>& resets = attached<ScopeNotes>().resets;
  std::vector<Symbol>& lost_names = attached<ScopeNotes>().lost_names;

 private:
  std::uint32_t node_count_ = 0;
  std::uint32_t binder_count_ = 0;
};

}  // namespace lmf::syntax
