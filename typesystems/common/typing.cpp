#include "lmf/typing/typing.hpp"

#include <ranges>

#include "admit.hpp"
#include "lmf/advice.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::typing {

using namespace syntax;

Node* type_of_builtin(Program& program, BuiltinId id) {
  using Id = BuiltinId;
  std::vector<Binder*> variables;
  const auto variable = [&](std::size_t index) {
    if (index == variables.size()) {
      variables.push_back(program.bind(program.context.intern(index == 0 ? "a" : "b"), {}));
    }
    return program.use(variables[index], {});
  };
  const auto a = [&] { return variable(0); };
  const auto of_a = [&](Id container) { return program.call({}, container, {a()}); };
  const auto arrows = [&](std::initializer_list<Node*> parts) {
    Node* type = nullptr;
    for (Node* part : std::views::reverse(parts))
      type = type ? program.arrow({}, part, type) : part;
    for (Binder* bound : std::views::reverse(variables)) {
      type = program.make<FunctionType>({}, Parameter{bound, nullptr, Passing::Type}, type, true);
    }
    return type;
  };
  Node* integer = program.call({}, Id::IntType);
  Node* boolean = program.call({}, Id::BoolType);
  Node* string = program.call({}, Id::StringType);
  Node* word = program.call({}, Id::WordType);

  switch (id) {
    case Id::Negate: return arrows({integer, integer});
    case Id::Add:
    case Id::Subtract:
    case Id::Multiply:
    case Id::Divide:
    case Id::Remainder: return arrows({integer, integer, integer});
    case Id::Equal:
    case Id::NotEqual:
    case Id::Less:
    case Id::LessEqual:
    case Id::Greater:
    case Id::GreaterEqual: return arrows({integer, integer, boolean});
    case Id::Not: return arrows({boolean, boolean});
    case Id::And:
    case Id::Or:
    case Id::Xor: return arrows({boolean, boolean, boolean});
    case Id::If: return arrows({boolean, a(), a(), a()});
    case Id::Fix: return arrows({program.arrow({}, a(), a()), a()});
    case Id::Fail: return arrows({string, a()});
    case Id::FailWith: return arrows({string, a(), variable(1)});
    case Id::Concat: return arrows({string, string, string});
    case Id::Cons: return arrows({a(), of_a(Id::ListType), of_a(Id::ListType)});
    case Id::Same: return arrows({a(), a(), boolean});
    case Id::Sequence: return arrows({a(), variable(1), variable(1)});
    case Id::While: return arrows({boolean, a(), program.unit({})});
    case Id::NewRef: return arrows({a(), of_a(Id::RefType)});
    case Id::ReadRef: return arrows({of_a(Id::RefType), a()});
    case Id::WriteRef: return arrows({of_a(Id::RefType), a(), program.unit({})});
    case Id::StreamCons: return arrows({a(), of_a(Id::StreamType), of_a(Id::StreamType)});
    case Id::StreamHead: return arrows({of_a(Id::StreamType), a()});
    case Id::StreamTail: return arrows({of_a(Id::StreamType), of_a(Id::StreamType)});
    case Id::ToWord: return arrows({integer, word});
    case Id::FromWord: return arrows({word, integer});
    case Id::WordAdd:
    case Id::WordSubtract:
    case Id::WordMultiply:
    case Id::WordDivide:
    case Id::WordRemainder:
    case Id::BitAnd:
    case Id::BitOr:
    case Id::BitXor: return arrows({word, word, word});
    case Id::WordLess: return arrows({word, word, boolean});
    case Id::ShiftLeft:
    case Id::ShiftRight: return arrows({word, integer, word});
    case Id::Bytes: return arrows({string, program.call({}, Id::ListType, {integer})});
    case Id::FromBytes: return arrows({program.call({}, Id::ListType, {integer}), string});
    default: return program.make<Error>({});
  }
}

Node* declared_type(Program& program, const Binder& binder) {
  if (const auto* external = binder.declaration->as<External>()) return external->type;
  const auto* data = binder.declaration->as<Data>();
  return data ? type_of_member(program, *data, binder) : program.make<Error>(binder.span);
}

Diagnostic& report_missing_feature(Compilation& compilation, Span where, const std::string& system,
                                   const std::string& what, std::vector<std::string> features) {
  return compilation.context.diagnostics
      .error(where, "the type system " + quote(system) + " has no " + what)
      .hint(features.empty() ? "" : advise(compilation, std::move(features)));
}

std::string system_with(const Compilation& compilation, const char* feature) {
  const std::optional<Alternative> other = find_alternative(compilation, {feature});
  return other ? quote(other->stage) : "";
}

void note_origin(Diagnostic& error, Span origin, std::string text) {
  const bool is_within = origin.begin >= error.span.begin && origin.end <= error.span.end;
  if (origin && !is_within) error.note(origin, std::move(text));
}

Diagnostic& report_surplus(Diagnostics& diagnostics, Span function, const std::string& type,
                           std::size_t taken, std::size_t given, Span first_surplus) {
  const std::string message = taken == 0 ? "expected a function, found " + type
                                         : "this function takes " + count_of(taken, "argument") +
                                               ", but is given " + std::to_string(given) +
                                               "; its type is " + type;
  return diagnostics.error(function, message)
      .note(first_surplus, taken == 0 ? "it is applied to this" : "this is one too many");
}

Stage type_system(std::string name, std::string help, std::vector<std::string> handles,
                  std::function<void(Compilation&, const Options&)> check) {
  return {
      .name = name,
      .help = std::move(help),
      .role = Role::TypeSystem,
      .needs = {property::resolved, property::no_recursion},
      .tolerates_errors = true,
      .run =
          [name = std::move(name), handles, check = std::move(check)](Compilation& compilation,
                                                                      const Options& options) {
            admit(compilation, name, handles);
            check(compilation, options);
            blame_library_import(compilation, name);
          },
      .handles = std::move(handles),
  };
}

}  // namespace lmf::typing
