// The code that no program writes: the methods of built-in and derived instances, the defaults of
// the built-in classes, and `++` on lists.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <vector>

#include "lmf/hm/classes.hpp"

namespace lmf::hm {

/// Makes terms that all have one span.
class Terms {
 public:
  using Node = syntax::Node;
  /// A local name. Each conversion to a term makes a new use of it.
  struct Name {
    syntax::Program* program;
    syntax::Binder* binder;
    operator Node*() const { return program->use(binder, binder->span); }
  };
  struct Arm {
    std::vector<Node*> patterns;
    Node* body;
  };

  Terms(syntax::Program& program, Span span) : program_(program), span_(span) {}

  Name name(std::string_view text) {
    return {&program_, program_.bind(program_.context.intern(text), span_)};
  }
  Node* bind(Name name) { return make<syntax::Bind>(name.binder); }
  Node* number(std::int64_t value) { return make<syntax::Integer>(value); }
  Node* text(std::string_view value) {
    return make<syntax::String>(program_.context.arena.copy_text(value));
  }
  Node* tuple(const std::vector<Node*>& parts) {
    return make<syntax::Tuple>(program_.context.arena.copy(parts));
  }
  Node* call(syntax::BuiltinId id, std::initializer_list<Node*> arguments = {}) {
    return program_.call(span_, id, arguments);
  }
  Node* apply(Node* function, std::initializer_list<Node*> arguments);
  Node* lambda(std::initializer_list<Name> parameters, Node* body);
  Node* match(std::initializer_list<Node*> subjects, const std::vector<Arm>& arms);

  template <class T, class... Fields>
  Node* make(Fields&&... fields) {
    return program_.make<T>(span_, std::forward<Fields>(fields)...);
  }

 protected:
  syntax::Program& program_;
  Span span_;
};

/// The operation that a method of a built-in instance is, if it is a single one.
std::optional<syntax::BuiltinId> primitive_of(const Instance& instance, std::size_t method);

/// Gives the function for a method, by its place in its class, of the type that evidence is for.
using MethodOf = std::function<syntax::Node*(Evidence* evidence, std::size_t method)>;

/// The function for a method of a built-in class that the instance in `self` does not write out.
syntax::Node* derive_method(Terms terms, Classes& classes, Evidence* self, std::size_t method,
                            const MethodOf& method_of);

/// `++` on lists. `self` gives a use of the function itself.
syntax::Node* derive_append(Terms terms, const std::function<syntax::Node*()>& self);

}  // namespace lmf::hm
