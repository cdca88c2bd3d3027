#include "index.hpp"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <map>

#include "lmf/syntax/fragments.hpp"
#include "lmf/syntax/type_table.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::editing {
namespace {

using namespace syntax;

class Indexer : public Observer {
 public:
  explicit Indexer(Index& index) : index_(index) {}

  void after(const Stage& stage, Compilation& compilation) override {
    if (stage.role != Role::Parser) return;
    for (Node* declaration : compilation.tree->declarations) {
      // Only these know where a name is written beside its first clause, and `desugar` drops them.
      walk(compilation.context, *declaration, [&](const Node& node) {
        if (node.is<Clause>() || node.is<Signature>()) items_.push_back(&node);
        if (node.is<Extension>()) note_repeated_names(node.cast<Extension>());
      });
    }
  }

  void before(const Stage& stage, Compilation& compilation) override {
    if (stage.role != Role::TypeSystem || std::exchange(compilation_, &compilation)) return;
    Program& program = *compilation.tree;
    for (const Module& module : program.modules) name_aliases(module);
    for (Node* declaration : program.declarations) {
      if (declaration->is<Extension>()) find_methods(declaration->cast<Extension>());
    }
    for (const Node* item : items_) {
      item->is<Clause>() ? name_item(item->cast<Clause>()) : name_item(item->cast<Signature>());
    }
    for (Node* declaration : program.declarations) declare(*declaration);
    for (const Module& module : program.modules) name_directives(module);
    for (const Fragment& each : program.attached<Fragments>().all) name_fragment(each);
    // A pattern binding is rewritten into several binders at one place; the last is the one in
    // scope.
    const auto place = [](const auto& each) { return std::pair(each.span.begin, each.binder->id); };
    std::ranges::sort(index_.mentions, {}, place);
    std::ranges::sort(index_.declared, {}, place);
  }

 private:
  /// A name that one pattern of a construct binds twice is one name, as in `std::pair<$t, $t>`.
  void note_repeated_names(const Extension& node) {
    std::vector<const Binder*> bound;
    for (const Part& part :
         node.construct->sort == Sort::Pattern ? node.parts : std::span<Part>()) {
      const Node* inner =
          part.node->is<Annotated>() ? part.node->cast<Annotated>().term : part.node;
      if (!inner->is<Bind>()) continue;
      const Binder* binder = inner->cast<Bind>().binder;
      const auto first = std::ranges::find(bound, binder->name, &Binder::name);
      first == bound.end() ? bound.push_back(binder)
                           : index_.mentions.push_back({binder->span, *first});
    }
  }

  /// The definitions within a declaration such as a class or an instance introduce no names. Each
  /// defines a value that the declaration itself declares, or one whose type it names.
  void find_methods(const Extension& node) {
    std::map<std::string_view, const Binder*> methods;
    const auto add_values_of = [&](const Node* declaration) {
      if (!declaration || !declaration->is<Extension>()) return;
      for (const Binder* each : declaration->cast<Extension>().values)
        methods[each->name.text()] = each;
    };
    for (const Part& part : node.parts) {
      if (part.sort != Sort::Type) continue;
      walk(compilation_->context, *part.node, [&](const Node& type) {
        if (type.is<Variable>() && type.cast<Variable>().binder)
          add_values_of(type.cast<Variable>().binder->declaration);
      });
    }
    add_values_of(&node);
    for (const Part& part : node.parts) {
      if (!part.node->is<Group>()) continue;
      for (const Definition* each : part.node->cast<Group>().definitions)
        methods_[each->binder] = methods[each->binder->name.text()];
    }
  }

  /// The `u` of `import util as u` has no binder in the tree, so it gets one here.
  void name_aliases(const Module& module) {
    Program& program = *compilation_->tree;
    for (const Module::Import& import : module.imports) {
      if (!import.alias) continue;
      const auto& lexemes = program.attached<Transcripts>().of(*module.file);
      const auto is_name = [](const auto& each) {
        return each.kind == Transcripts::Lexeme::Kind::Name;
      };
      const auto rest = std::ranges::partition_point(
          lexemes, [&](const auto& each) { return each.span.begin < import.span.end; });
      const auto as = std::find_if(rest, lexemes.end(), is_name);
      const Span span = std::find_if(as + 1, lexemes.end(), is_name)->span;
      const Binder*& alias = aliases_[{module.file, import.alias.text()}];
      if (!alias) alias = program.bind(import.alias, span);
      index_.mentions.push_back({span, alias});
    }
  }

  void name_fragment(const Fragment& fragment) {
    is_input_ = compilation_->context.sources.file_of(fragment.span) == &compilation_->input;
    within_ = nullptr;
    for (const Binder* each : fragment.parameters) bind(each, fragment.span);
    for (const auto& [variable, sort] : fragment.names) use(*variable, sort);
  }

  template <class Item>
  void name_item(const Item& item) {
    if (!item.binder) return;
    if (const Binder* method = methods_[item.binder])
      return index_.mentions.push_back({item.name_span, method});
    Span& extent = extents_[item.binder];
    extent =
        extent ? Span{std::min(extent.begin, item.span.begin), std::max(extent.end, item.span.end)}
               : item.span;
    if (item.name_span != item.binder->span)
      index_.mentions.push_back({item.name_span, item.binder});
  }

  void name_directives(const Module& module) {
    for (const Module::Operator& each : module.operators) use(*each.function, Sort::Term);
    for (const Variable* listed : module.export_list.value_or(std::vector<Variable*>())) {
      if (listed->binder) {
        use(*listed, Sort::Term);
      } else if (const Binder* type = find_type(module, listed->name)) {
        index_.mentions.push_back({listed->span, type, nullptr, nullptr, true});
      }
    }
  }

  /// One that `module` declares, or else one that it imports.
  const Binder* find_type(const Module& module, Symbol name) const {
    const Binder* imported = nullptr;
    for (const Declared& each : index_.declared) {
      if (each.kind != Declared::Kind::Type || each.binder->name != name) continue;
      if (each.binder->module == module.name) return each.binder;
      if (std::ranges::count(module.imports, each.binder->module, &Module::Import::name) > 0)
        imported = each.binder;
    }
    return imported;
  }

  void define(const Binder* binder, bool is_type = false) {
    if (binder && binder->span && !binder->generated)
      index_.mentions.push_back({binder->span, binder, within_, nullptr, is_type});
  }

  void bind(const Binder* binder, Span scope, bool is_type = false) {
    define(binder, is_type);
    if (binder && !binder->generated && is_input_ && !is_type)
      index_.locals.push_back({binder, scope});
  }

  void use(const Variable& variable, Sort sort) {
    if (!variable.span || variable.is_hygienic) return;
    if (variable.qualifier) use_alias(variable.qualifier.text(), variable.span.begin);
    if (!variable.binder || variable.binder->generated) return;
    const auto length = static_cast<std::uint32_t>(variable.name.text().size());
    const Span span{variable.qualifier ? variable.span.end - length : variable.span.begin,
                    variable.span.end};
    index_.mentions.push_back(
        {span, variable.binder, within_, sort == Sort::Type ? nullptr : &variable,
         sort == Sort::Type && !compilation_->tree->dialect->types_are_terms});
  }

  void use_alias(std::string_view name, std::uint32_t start) {
    const Span span{start, start + static_cast<std::uint32_t>(name.size())};
    const auto alias = aliases_.find({compilation_->context.sources.file_of(span), name});
    if (alias != aliases_.end()) index_.mentions.push_back({span, alias->second});
  }

  void top_level(const Binder* binder, Declared::Kind kind, Span span, bool has_signature = true) {
    define(binder, kind == Declared::Kind::Type);
    index_.is_top_level[binder] = true;
    if (!binder->generated) index_.declared.push_back({binder, kind, span, has_signature});
  }

  void declare(Node& node) {
    using Kind = Declared::Kind;
    is_input_ = compilation_->context.sources.file_of(node.span) == &compilation_->input;
    within_ = nullptr;
    if (const auto* group = node.as<Group>()) {
      for (Definition* each : group->definitions) {
        within_ = each->binder;
        const Span written =
            extents_[within_] ? extents_[within_] : within_->span.to(each->value->span);
        top_level(within_, each->value->is<Lambda>() ? Kind::Function : Kind::Value, written,
                  each->signature != nullptr);
        if (each->signature) visit(*each->signature, Sort::Type, 0);
        visit(*each->value, Sort::Term, 0);
      }
      return;
    }
    if (const auto* data = node.as<Data>()) {
      top_level(data->binder, Kind::Type, node.span);
      for (const Binder* each : data->parameters) define(each, true);
      for (const auto& [binder, fields] : data->constructors)
        top_level(binder, Kind::Constructor, binder->span);
    } else if (const auto* synonym = node.as<Synonym>()) {
      top_level(synonym->binder, Kind::Type, node.span);
      for (const Binder* each : synonym->parameters) define(each, true);
    } else if (const auto* external = node.as<External>()) {
      top_level(external->binder, Kind::Function, node.span);
    } else if (const auto* extension = node.as<Extension>()) {
      for (const Binder* each : extension->types) top_level(each, Kind::Type, node.span);
      for (const Binder* each : extension->values) top_level(each, Kind::Function, each->span);
    }
    for_each_child(node, Sort::Declaration, [&](Node* child, Sort of) { visit(*child, of, 0); });
  }

  void visit(Node& node, Sort sort, std::uint32_t depth) {
    compilation_->context.check_stack(node.span);
    if (is_input_ && sort != Sort::Type)
      index_.phrases.push_back({&node, within_, depth, sort == Sort::Pattern});
    const auto parameter = [&](const Parameter& each) {
      bind(each.binder, node.span, each.passing == Passing::Type);
    };
    switch (node.kind) {
      case Kind::Variable: return use(node.cast<Variable>(), sort);
      case Kind::Bind: bind(node.cast<Bind>().binder, matched_, sort == Sort::Type); break;
      case Kind::Lambda: parameter(node.cast<Lambda>().parameter); break;
      case Kind::PairType: parameter(node.cast<PairType>().parameter); break;
      case Kind::FunctionType:
        if (!node.cast<FunctionType>().tacit) parameter(node.cast<FunctionType>().parameter);
        break;
      case Kind::Let:
        for (const Group* group : node.cast<Let>().groups) {
          for (const Definition* each : group->definitions) bind(each->binder, node.span);
        }
        break;
      default: break;
    }
    const Arm* arm = node.is<Case>() ? node.cast<Case>().arms.data() : nullptr;
    for_each_child(node, sort, [&](Node* child, Sort of) {
      const bool ends_arm = arm && !node.cast<Case>().arms.empty() && child == arm->body;
      if (of == Sort::Pattern && sort != Sort::Pattern)
        matched_ = arm && child->span ? child->span.to(arm->body->span) : node.span;
      visit(*child, of, depth + 1);
      if (ends_arm) ++arm;
    });
  }

  Index& index_;
  Compilation* compilation_ = nullptr;
  std::vector<const Node*> items_;
  SideTable<Span> extents_;
  /// For a definition within a class or an instance, the method that it defines.
  SideTable<const Binder*> methods_;
  std::map<std::pair<const SourceFile*, std::string_view>, const Binder*> aliases_;
  const Binder* within_ = nullptr;
  /// The scope of the pattern that is being visited.
  Span matched_;
  bool is_input_ = false;
};

std::string text_of(const Program& program, const Node* type) {
  return type && !type->is<Error>() ? program.dialect->print_type(*type) : "";
}

}  // namespace

std::unique_ptr<Observer> Index::observer(Index& index) { return std::make_unique<Indexer>(index); }

const Mention* Index::mention_at(std::uint32_t place) const {
  const auto after = std::ranges::upper_bound(mentions, place, {},
                                              [](const Mention& each) { return each.span.begin; });
  return after != mentions.begin() && place <= after[-1].span.end ? &after[-1] : nullptr;
}

const Phrase* Index::phrase_at(std::uint32_t place) const {
  const Phrase* best = nullptr;
  const auto size = [](const Phrase& each) { return each.node->span.end - each.node->span.begin; };
  for (const Phrase& each : phrases) {
    const Span span = each.node->span;
    if (span.begin <= place && place < span.end && (!best || size(each) < size(*best)))
      best = &each;
  }
  return best;
}

std::string type_text(Program& program, const Mention& mention) {
  const Binder& binder = *mention.binder;
  if (mention.is_type) return "";
  const Node* type = nullptr;
  // The use of a local has no more to say than its binder, but that of a top-level name has.
  if (program.types && mention.node) type = program.types->type_of(*mention.node, mention.within);
  if (program.types && !type) type = program.types->type_of(binder, mention.within);
  if (!type && binder.declaration && !binder.declaration->is<Synonym>() &&
      !program.dialect->types_are_terms)
    type = typing::declared_type(program, binder);
  return text_of(program, type);
}

std::string type_text(Program& program, const Phrase& phrase) {
  return text_of(program,
                 program.types ? program.types->type_of(*phrase.node, phrase.within) : nullptr);
}

std::string doc_comment(Program& program, const Declared& declared) {
  const Sources& sources = program.context.sources;
  const SourceFile* file = sources.file_of(declared.span);
  if (!file) return "";
  using Lexeme = Transcripts::Lexeme;
  const std::vector<Lexeme>& lexemes = program.attached<Transcripts>().of(*file);
  const auto line_of = [&](std::uint32_t place) { return file->line_of({place, place}); };
  const auto end = std::ranges::lower_bound(lexemes, declared.span.begin, {},
                                            [](const Lexeme& each) { return each.span.begin; });
  auto first = end;
  for (std::uint32_t below = declared.span.begin; first != lexemes.begin();
       below = (--first)->span.begin) {
    const Lexeme& above = first[-1];
    const bool trails =
        first - 1 != lexemes.begin() && line_of(first[-2].span.end) == line_of(above.span.begin);
    if (above.kind != Lexeme::Kind::Comment || trails ||
        line_of(above.span.end) + 1 < line_of(below))
      break;
  }
  std::string text;
  for (const Lexeme& comment : std::span(first, end)) {
    // Each syntax opens a comment with two characters, and closes one with two or not at all.
    std::string inner(sources.text_of(comment.span).substr(2));
    if (inner.ends_with("-}") || inner.ends_with("*)")) inner.resize(inner.size() - 2);
    text.append(text.empty() ? "" : "\n").append(std::string(absl::StripAsciiWhitespace(inner)));
  }
  return text;
}

}  // namespace lmf::editing
