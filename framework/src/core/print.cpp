#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "lmf/core/text.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/doc.hpp"
#include "sexpr.hpp"

namespace lmf::core {
namespace {

/// Spells each thing by its name, with `~` and a number where that is taken.
class Spellings {
 public:
  explicit Spellings(const Spellings* outer = nullptr) : outer_(outer) {}

  const std::string& of(const void* thing, Symbol name) {
    if (outer_) {
      const auto found = outer_->spelt_.find(thing);
      if (found != outer_->spelt_.end()) return found->second;
    }
    std::string& spelt = spelt_[thing];
    if (spelt.empty()) spelt = unused(spell_name(name.text()));
    return spelt;
  }

 private:
  std::string unused(const std::string& base) {
    std::string candidate = base;
    while ((outer_ && outer_->taken_.contains(candidate)) || !taken_.insert(candidate).second) {
      candidate = base + "~" + std::to_string(++last_suffix_[base]);
    }
    return candidate;
  }

  const Spellings* outer_;
  absl::flat_hash_map<const void*, std::string> spelt_;
  absl::flat_hash_set<std::string> taken_;
  absl::flat_hash_map<std::string, std::uint32_t> last_suffix_;
};

class Printer {
 public:
  explicit Printer(Program& program) : program_(program) {}

  std::string print_program() {
    for (const auto& [variable, value] : program_.definitions)
      globals_.of(variable, variable->name);
    emit(form("core", {word(std::to_string(format_version))}));
    if (program_.module) emit(form("module", {name(program_.module)}));
    if (program_.convention == Convention::Evaluated) emit(form("convention", {word("evaluated")}));
    if (!program_.properties.empty()) {
      Docs properties;
      for (const std::string& each : program_.properties)
        properties.push_back(word(spell_name(each)));
      emit(form("has", properties));
    }
    for (const std::string_view header : program_.includes) emit(form("include", {string(header)}));
    const auto declare_externals = [&](bool patterns) {
      for (const External* each : program_.externals) {
        if ((each->form == External::Form::Pattern) != patterns) continue;
        emit(form(external_words[static_cast<std::size_t>(each->form)],
                  {external(each), string(each->code), type(each->type).doc}));
      }
    };
    declare_externals(true);
    for (const Family* family : program_.data_types()) emit(data(*family));
    declare_externals(false);
    for (const auto& [variable, value] : program_.definitions) {
      locals_ = Spellings(&globals_);
      const Doc defined = this->variable(variable);
      Docs parts{expr(*value)};
      if (variable->mark != Mark::None)
        parts.push_back(word(mark_words[static_cast<std::size_t>(variable->mark)]));
      if (variable->kernel) parts.push_back(form("as-kernel", {this->variable(variable->kernel)}));
      emit(headed({word("define"), defined}, parts));
    }
    for (const Export& exported : program_.exports) {
      Docs parts{name(exported.name), variable(exported.variable), type(exported.type).doc,
                 string(exported.signature)};
      if (exported.is_tried) parts.push_back(word("try"));
      emit(form(exported.converted ? "export-converted" : "export", parts));
    }
    for (const Entry& entry : program_.entries) emit(form("entry", {variable(entry.variable)}));
    return std::move(out_);
  }

  Doc expr(Expr& node) {
    program_.context.check_stack(node.span);
    switch (node.kind) {
      case Kind::Use: return variable(node.cast<Use>().variable);
      case Kind::Integer: return word(std::to_string(node.cast<Integer>().value));
      case Kind::String: return string(node.cast<String>().value);
      case Kind::Lambda: {
        const Doc parameters = headed(variables(node.cast<Lambda>().parameters), {});
        return headed({word("lambda"), parameters}, children(node));
      }
      case Kind::Apply: return form("apply", children(node));
      case Kind::Let: return let(node);
      case Kind::Fix: return fix(node.cast<Fix>());
      case Kind::Construct: return construct(node.cast<Construct>());
      case Kind::Case: return match(node.cast<Case>());
      case Kind::Project: {
        const auto& project = node.cast<Project>();
        const Doc field = project.label ? name(project.label) : word(std::to_string(project.index));
        return headed({word("project"), field}, children(node));
      }
      case Kind::Primitive:
        return form(info(node.cast<Primitive>().operation).name, children(node));
      case Kind::Foreign:
        return headed({word("foreign"), external(node.cast<Foreign>().external)}, children(node));
      case Kind::Delay: return form("delay", children(node));
      case Kind::Force: break;
    }
    return form("force", children(node));
  }

 private:
  using Docs = std::vector<Doc>;

  void emit(Doc doc) { out_.append(layout(doc)).append("\n"); }

  Doc word(std::string_view text) { return docs_.text(text); }
  Doc name(Symbol symbol) { return word(spell_name(symbol.text())); }
  Doc string(std::string_view text) { return word(spell_string(text)); }
  Doc variable(const Variable* variable) { return word(locals_.of(variable, variable->name)); }
  Doc external(const External* external) { return word(externals_.of(external, external->name)); }

  /// A list whose `head` stays on the first line.
  Doc headed(const Docs& head, const Docs& rest) {
    Docs parts;
    for (const Doc part : rest) parts.insert(parts.end(), {docs_.line(), part});
    return docs_.group(docs_.concat(
        {word("("), docs_.join(head, word(" ")), docs_.nest(2, docs_.concat(parts)), word(")")}));
  }
  Doc form(std::string_view keyword, const Docs& rest) { return headed({word(keyword)}, rest); }

  Docs variables(std::span<Variable*> list) {
    Docs docs;
    for (const Variable* each : list) docs.push_back(variable(each));
    return docs;
  }

  Docs children(Expr& node) {
    Docs docs;
    for_each_child(node, [&](Expr* child) { docs.push_back(expr(*child)); });
    return docs;
  }

  Doc binding(const Variable* bound, Expr& value) {
    const Doc left = variable(bound);
    return headed({left}, {expr(value)});
  }

  Doc let(Expr& first) {
    Docs parts;
    Expr* body = &first;
    for (; body->is<Let>(); body = body->cast<Let>().body) {
      parts.push_back(binding(body->cast<Let>().variable, *body->cast<Let>().value));
    }
    parts.push_back(expr(*body));
    return form("let", parts);
  }

  Doc fix(Fix& fix) {
    Docs parts;
    for (const auto& [bound, value] : fix.bindings) parts.push_back(binding(bound, *value));
    parts.push_back(expr(*fix.body));
    return form("fix", parts);
  }

  Doc constructor(const Constructor* constructor) {
    switch (constructor->shape()) {
      case Shape::Boolean: return word(constructor->tag == 1 ? "%true" : "%false");
      case Shape::List: return word(constructor->tag == 1 ? "%cons" : "%nil");
      case Shape::Stream: return word("%stream");
      case Shape::Tuple: return word("%tuple");
      case Shape::Variant: return word("#" + spell_name(constructor->name.text()));
      case Shape::Record:
      case Shape::Data: break;
    }
    return word(constructors_.of(constructor, constructor->name));
  }

  Doc construct(Construct& node) {
    Docs fields = children(node);
    const Shape shape = node.constructor->shape();
    if (shape == Shape::Record) {
      for (std::size_t i = 0; i < fields.size(); ++i) {
        fields[i] = headed({name(node.constructor->fields[i].label)}, {fields[i]});
      }
      return form("record", fields);
    }
    if (fields.empty() && shape != Shape::Data) return constructor(node.constructor);
    return headed({word("make"), constructor(node.constructor)}, fields);
  }

  Doc match(Case& node) {
    const Doc subject = expr(*node.subject);
    Docs arms;
    for (const Arm& arm : node.arms) {
      Docs head = variables(arm.fields);
      head.insert(head.begin(), constructor(arm.constructor));
      arms.push_back(headed(head, {expr(*arm.body)}));
    }
    if (node.otherwise) arms.push_back(form("%else", {expr(*node.otherwise)}));
    return headed({word("case"), subject}, arms);
  }

  Doc data(const Family& family) {
    Docs parameters;
    for (const Symbol parameter : family.parameters) parameters.push_back(name(parameter));
    Docs alternatives;
    for (const Constructor* each : family.constructors) {
      Docs fields;
      for (const Field& field : each->fields) {
        const Doc held = type(field.type).doc;
        fields.push_back(field.lazy ? form("lazy", {held}) : held);
      }
      if (each->pattern) fields = {form("pattern", {external(each->pattern)})};
      alternatives.push_back(headed({constructor(each)}, fields));
    }
    return headed({word("data"), name(family.name), headed(parameters, {})}, alternatives);
  }

  struct PrintedType {
    Doc doc;
    std::size_t size;
  };

  /// Outlines share parts, so a large one is given a name lest the text grow exponentially.
  PrintedType type(const Type* outline) {
    constexpr std::size_t largest_unnamed = 64;
    if (!outline) return {word("opaque"), 1};
    if (const auto found = types_.find(outline); found != types_.end()) return found->second;
    program_.context.check_stack({});

    Docs head{word(type_words[static_cast<std::size_t>(outline->kind)])};
    if (has_name(outline->kind)) head.push_back(name(outline->name));
    Docs parts;
    std::size_t size = 1;
    for (const Type* part : outline->parts) {
      const PrintedType printed = type(part);
      parts.push_back(printed.doc);
      size += printed.size;
    }
    PrintedType printed{head.size() + parts.size() == 1 ? head.front() : headed(head, parts), size};
    if (size > largest_unnamed) {
      const Doc alias = word("t" + std::to_string(++named_types_));
      emit(headed({word("type"), alias}, {printed.doc}));
      printed = {alias, 1};
    }
    return types_[outline] = printed;
  }

  Program& program_;
  DocBuilder docs_;
  std::string out_;
  Spellings globals_;
  Spellings locals_{&globals_};
  Spellings constructors_;
  Spellings externals_;
  absl::flat_hash_map<const Type*, PrintedType> types_;
  std::size_t named_types_ = 0;
};

}  // namespace

std::string print(Program& program) { return Printer(program).print_program(); }

std::string print(Program& program, Expr& expr, std::uint32_t width) {
  Printer printer(program);
  return layout(printer.expr(expr), width);
}

}  // namespace lmf::core
