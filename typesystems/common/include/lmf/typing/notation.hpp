// Between types as they are written and a type system's own types. A system says how to make and
// how to look at one layer of a type, and gets reading, publishing and showing from here.
#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/writer.hpp"

namespace lmf::typing {

/// `T` is a pointer to a type of the system's.
template <class T>
class Notation {
 public:
  struct Layer {
    Head head;
    /// A function has its parameter and its result, a synonym only its arguments, and a `Forall`
    /// its body.
    std::span<const T> parts = {};
    /// Of a variable: the same for all its uses.
    const void* identity = nullptr;
  };

  Notation(syntax::Program& program, Budget& budget) : program_(program), budget_(budget) {}
  virtual ~Notation() = default;

  virtual T read(const syntax::Node& node) {
    budget_.arrive(node.span);
    const auto* function = node.as<syntax::FunctionType>();
    if (function && function->parameter.passing == syntax::Passing::Type)
      return read_forall(*function);
    const WrittenLayer written(node);
    std::vector<T> parts;
    parts.reserve(written.parts.size());
    for (const syntax::Node* part : written.parts) parts.push_back(read(*part));
    Head head = written.head;
    head.labels = written.labels;
    if (head.form == Form::Rigid) return read_variable(*head.name, node.span);
    if (head.form != Form::Synonym) return make({head, parts}, node.span);
    return read_synonym(head.name->declaration->cast<syntax::Synonym>(), std::move(parts));
  }

  /// The type in full, for publishing, with its unknowns quantified. Refuses one that is too large.
  syntax::Node* write(T type) {
    Writer writer(program_, &budget_);
    syntax::Node* body = write(writer, type, max_type_size);
    if (writer.was_cut_short()) budget_.refuse();
    writer.name_unknowns();
    return writer.quantify(body);
  }

  /// At most `size` parts of each type, with one name for each variable throughout.
  std::vector<syntax::Node*> write_together(std::initializer_list<T> types, std::size_t size) {
    return write_each(types, size);
  }
  std::vector<syntax::Node*> write_each(std::span<const T> types, std::size_t size) {
    Writer writer(program_, nullptr);
    std::vector<syntax::Node*> nodes;
    for (T type : types) nodes.push_back(write(writer, type, size));
    writer.name_unknowns();
    return nodes;
  }

  /// The same as a message shows them, quoted.
  std::vector<std::string> show(std::initializer_list<T> types) {
    std::vector<std::string> texts;
    for (const syntax::Node* node : write_together(types, shown_type_size))
      texts.push_back(quote(program_.dialect->print_type(*node)));
    return texts;
  }
  std::string show(T type) { return show({type})[0]; }

 protected:
  /// The lists of `layer` are temporary. `origin` is where the type is written.
  virtual T make(const Layer& layer, Span origin) = 0;
  virtual Layer look_at(T type) = 0;
  // The forms whose meaning depends on the system.
  virtual T read_variable(const syntax::Binder& name, Span where) = 0;
  virtual T read_synonym(const syntax::Synonym& declaration, std::vector<T> arguments) = 0;
  virtual T read_forall(const syntax::FunctionType& quantifier) = 0;

  syntax::Program& program_;

 private:
  syntax::Node* write(Writer& writer, T type, std::size_t size) {
    writer.allow(size);
    return write(writer, type);
  }

  syntax::Node* write(Writer& writer, T type) {
    if (syntax::Node* elided = writer.elision()) return elided;
    const auto [head, parts, identity] = look_at(type);
    if (head.form == Form::Forall) writer.enter(*head.name);
    std::vector<syntax::Node*> written;
    written.reserve(parts.size());
    for (T part : parts) {
      if (writer.has_enough(head, written.size())) break;
      written.push_back(write(writer, part));
    }
    return writer.assemble(head, written, identity);
  }

  Budget& budget_;
};

}  // namespace lmf::typing
