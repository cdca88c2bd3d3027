#include "kernels/input.hpp"

#include <algorithm>
#include <ranges>

#include "lmf/cpp/print.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"
#include "tuned/leaves.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

/// One class template that describes the values of a site, while it is being written.
struct InputWriter::Reader {
  /// A specialization, and then the cells of its arrays.
  struct Case {
    cpp::Parameters parameters = {};
    Nodes pattern = {};
    Nodes words = {};
    Nodes links = {};
    Items parts = {};
    Node base = {};
  };

  std::vector<Case> cases = {};
  /// For a pattern with several packs, which is matched by a template of its own.
  const External* standalone = nullptr;
  Locator locator = {};
  Items loading = {};
  NameSupply names = {};
  bool uses_place = false;
};

/// Cells that are read together: the fixed ones of a reader, or those of each element of a pack.
/// The cells of a pack lie in columns, since that is how C++ expands it.
struct InputWriter::Section {
  /// Null for the arguments of the call itself, which are in no array.
  Call* call;
  Reader& reader;
  Items& loading;
  Node place;
  /// Of a pack, its length and the index within it.
  Node count = {};
  Node index = {};
  /// Where the next cell of each array is.
  struct Offset {
    std::int64_t fixed = 0;
    Node varying = {};
  } words = {}, links = {};

  Node next(Offset& offset, const char* array) const {
    Node at =
        offset.fixed != 0 || (!offset.varying && !index) ? cpp::integer(offset.fixed) : Node();
    for (const Node& more : {offset.varying, index}) {
      if (more) at = at ? binary(more, "+", at) : more;
    }
    if (!count) ++offset.fixed;
    if (count) offset.varying = offset.varying ? binary(offset.varying, "+", count) : count;
    return cpp::index(cpp::name(array), at);
  }

  Node pass(const char* kind, const Node& argument) const {
    call->function_parameters.push_back({kind, reader.names.fresh("given")});
    call->arguments.push_back(argument);
    return cpp::name(call->function_parameters.back().name);
  }

  /// Adds a cell, and returns how the loader reads it.
  Node word(const Node& value) {
    if (call) return pass("word", value);
    reader.cases.back().words.push_back(count ? expansion(value) : value);
    return next(words, "words");
  }

  /// The same for a link, of which `to_links` may be missing.
  Nodes link(const Node& to_words, const Node& to_links) {
    if (call) {
      Nodes passed{pass("const word*", to_words)};
      if (to_links) passed.push_back(pass("const link*", to_links));
      return passed;
    }
    const Node cell =
        cpp::braces(cpp::name("link"), {to_words, to_links ? to_links : cpp::name("nullptr")});
    reader.cases.back().links.push_back(count ? expansion(cell) : cell);
    const Node read = next(links, "links");
    return to_links ? Nodes{field(read, "words"), field(read, "links")}
                    : Nodes{field(read, "words")};
  }

  /// A row that has just been made needs no name to go into the next.
  Node make_row(Storage& storage, Storage::Cells cells) const {
    const bool names_newest = !loading.empty() &&
                              loading.back().kind == cpp::Item::Kind::Variable &&
                              loading.back().value == Storage::newest_row();
    const auto holder = names_newest ? std::ranges::find(cells, cpp::name(loading.back().name),
                                                         &Storage::Cells::value_type::second)
                                     : cells.end();
    if (holder != cells.end()) {
      holder->second = Storage::newest_row();
      loading.pop_back();
    }
    return storage.make_row(std::move(cells), loading);
  }

  Node named(const Node& value) const {
    loading.push_back(variable("const word", reader.names.fresh("part"), value));
    return cpp::name(loading.back().name);
  }
};

/// A site within the pattern of a specialization.
struct InputWriter::Bound {
  const Site* site;
  /// The type, or the constant that a pattern has deduced; for a pack, its length, and its one
  /// field is the element.
  Node node;
  bool is_deduced = false;
  /// If the pattern goes on into the site's one constructor: that, and its fields.
  const Variant* opened = nullptr;
  std::vector<Bound> fields = {};
  /// Whether it is a constant that is known to fit.
  bool is_exact = false;
};

namespace {

/// Each level of the input takes so much of the number that says where a type is.
constexpr std::int64_t places_per_level = 1024;

Node count_as_word(const Node& pack) { return cpp::call("word", {count_of(pack)}); }

/// The one constructor that the site's values must have, if a pattern can go on into it. That saves
/// a class for each element of a list such as `Reg<Field<...>...>`.
const Variant* only_variant(const Site& site) {
  if (site.shape == Site::Shape::Data)
    return site.variants.size() == 1 && site.variants[0].constructor->shape() == Shape::Tuple &&
                   !site.variants[0].fields.empty()
               ? site.variants.data()
               : nullptr;
  for (const Question& question : site.questions) {
    if (!question.patterns || question.tolerates_mismatch || question.variants.size() != 2)
      continue;
    const Variant& only = question.variants[0];
    if (!only.fields.empty() && packs_of(*only.constructor->pattern).empty()) return &only;
  }
  return nullptr;
}

}  // namespace

// --- Patterns ---

InputWriter::Bound InputWriter::bind(const Site& site, bool is_deduced, Reader& reader,
                                     bool in_pack) {
  const bool is_constant =
      is_deduced && (site.shape == Site::Shape::Int || site.shape == Site::Shape::Bool);
  if (const Variant* only = is_constant ? nullptr : only_variant(site))
    return bind_variant(site, *only, reader, in_pack);
  const std::string name = reader.names.fresh(is_constant ? "constant" : "Part");
  reader.cases.back().parameters.push_back({is_constant ? "auto" : "class", name, in_pack});
  return {&site, in_pack ? cpp::pack(name) : cpp::local(name), is_constant};
}

InputWriter::Bound InputWriter::bind_variant(const Site& site, const Variant& variant,
                                             Reader& reader, bool in_pack) {
  const Constructor& constructor = *variant.constructor;
  const auto declare = [&](const char* kind, const char* stem) {
    const std::string name = reader.names.fresh(stem);
    reader.cases.back().parameters.push_back({kind, name, in_pack});
    return in_pack ? cpp::pack(name) : cpp::local(name);
  };
  Bound bound{.site = &site, .opened = &variant};
  Nodes parts;
  for (const Site* field : variant.fields) {
    const Type* type = constructor.pattern ? constructor.fields[parts.size()].type : nullptr;
    if (type && type->kind == Type::Kind::List) {
      const Bound element = bind(*field->element, true, reader, true);
      const Node pack = cpp::pack(reader.cases.back().parameters.back().name);
      bound.fields.push_back({field, count_as_word(pack), true, nullptr, {element}});
      parts.push_back(expansion(element.node));
    } else if (type && type->kind == Type::Kind::Template) {
      parts.push_back(declare(template_kind, "Template"));
      bound.fields.push_back({field, instance("like", {parts.back()})});
    } else {
      parts.push_back(
          bound.fields.emplace_back(bind(*field, type != nullptr, reader, in_pack)).node);
      if (type && is_array_bound(*constructor.pattern, parts.size() - 1))
        reader.cases.back().parameters.back().kind = "decltype(sizeof 0)";
    }
  }
  if (constructor.pattern) {
    bound.node = unit_.externs.pattern(*constructor.pattern, parts);
  } else if (site.conversion == Intrinsic::FromTuple) {
    bound.node = instance(declare(template_kind, "Template"), parts);
  } else {
    const Node dummy = unit_.spelling.has_dummy(constructor) ? declare("class", "Dummy") : Node();
    bound.node = unit_.spelling.construct(constructor, parts, dummy);
  }
  return bound;
}

// --- Cells, and the code that loads them ---

Node InputWriter::load(const Bound& bound, Section& section) {
  const Site& site = *bound.site;
  switch (site.shape) {
    case Site::Shape::Int:
    case Site::Shape::Bool: return load_constant(bound, section);
    case Site::Shape::Type: return load_type(bound, section);
    case Site::Shape::Record: return load_record(bound, section);
    default: break;
  }
  if (bound.opened) return load_variant(*bound.opened, bound, section);
  if (bound.is_deduced) return load_elements(bound.fields[0], bound.node, section);
  return load_through(site, nullptr, bound.node, section);
}

Node InputWriter::load_constant(const Bound& bound, Section& section) {
  if (bound.is_exact) return section.word(bound.node);
  const Site& site = *bound.site;
  const char* wanted = site.shape == Site::Shape::Bool ? "bool"
                       : site.is_unsigned              ? "unsigned long long"
                                                       : "word";
  return cpp::unary("-", section.word(unit_.spelling.runtime(
                             "reading", bound.is_deduced ? "negated" : "negated_value",
                             {cpp::name(wanted), bound.node})));
}

Node InputWriter::load_type(const Bound& bound, Section& section) {
  const Site& site = *bound.site;
  Storage& storage = memory_.storage;
  Storage::Cells cells;
  for (const Question& question : site.questions) {
    Node answer;
    if (question.patterns) {
      answer = bound.opened == question.variants.data()
                   ? load_variant(*bound.opened, bound, section)
                   : load_through(site, &question, bound.node, section);
    } else {
      const Value asked = apply_external(unit_, *question.use, {{{bound.node}}}, bound.node);
      answer =
          question.answer ? load({question.answer, asked.node}, section) : section.word(asked.node);
    }
    cells.emplace_back(storage.column_of_answer(question.number), answer);
  }
  if (site.is_returned) {
    locators_[&site] = expose(bound.node, section);
    cells.insert(cells.end(), {{Storage::form_column, word_literal(storage.form_of(&site))},
                               {Storage::place_column, section.place}});
  }
  if (cells.empty() && !site.is_compared) return word_literal(0);
  const Node row = section.make_row(storage, std::move(cells));
  if (site.is_compared) {
    const Node address = cpp::unary("&", instance("identity", {bound.node}));
    section.loading.push_back(assign(storage.identity(row), section.link(address, {})[0]));
  }
  return section.named(row);
}

Node InputWriter::load_record(const Bound& bound, Section& section) {
  Storage::Cells cells;
  for (const auto& [label, part] : bound.site->labels) {
    const Node type = type_in(unit_.spelling.runtime(
        "fields", "project", {unit_.spelling.string(label.text()), bound.node}));
    const Node value = load({part, type}, section);
    cells.emplace_back(memory_.storage.column_of(label), value);
  }
  return section.named(memory_.storage.make_row(std::move(cells), section.loading));
}

Node InputWriter::load_variant(const Variant& variant, const Bound& bound, Section& section) {
  Nodes fields;
  for (const Bound& field : bound.fields) fields.push_back(load(field, section));
  const Node made = memory_.storage.construct(*variant.constructor, fields, section.loading);
  return fields.empty() ? made : section.named(made);
}

Node InputWriter::load_elements(const Bound& element, const Node& count, Section& section) {
  NameSupply& names = section.reader.names;
  const Node length = section.named(section.word(count));
  const Node list = cpp::name(names.fresh("list"));
  const Node index = cpp::name(names.fresh("index"));
  const Node most = word_literal(places_per_level);
  if (element.site->leads_to_result)
    section.loading.push_back(if_else(binary(length, ">", most), {return_value(give_up())}));

  Items turn;
  Section pack{nullptr, section.reader, turn,          binary(section.place, "+", index),
               length,  index,          section.words, section.links};
  const Node head = load(element, pack);
  const Node cell = pack.make_row(memory_.storage, {{0, head}, {1, list}});
  turn.push_back(assign(list, cell));
  section.words = pack.words;
  section.links = pack.links;
  append(section.loading,
         {variable("word", list.text(), word_literal(0)), variable("word", index.text(), length),
          while_loop(cpp::name(index.text() + "--"), std::move(turn))});
  return list;
}

Node InputWriter::load_through(const Site& site, const Question* patterns, const Node& type,
                               Section& section) {
  // The reader's name is known only once it is written, and its parts need the way to it before.
  const auto way = std::make_shared<Locator>();
  const Locator locator = [way](const Node& run, const Node& place) {
    return (*way)(run, binary(place, "/", cpp::integer(places_per_level)));
  };
  const std::size_t located = locators_.size();
  const Written written = write_reader(site, patterns, locator);
  const Node reader = instance(written.reader, {type});
  Nodes arguments = section.link(value_in(reader, "words"),
                                 written.has_links ? value_in(reader, "links") : Node());
  if (locators_.size() > located) {
    *way = expose(reader, section);
    arguments.push_back(binary(section.place, "*", word_literal(places_per_level)));
  }
  return section.named(cpp::call(written.loader, arguments));
}

InputWriter::Locator InputWriter::expose(const Node& type, Section& section) {
  Reader& reader = section.reader;
  reader.uses_place = true;
  const std::string member = reader.names.fresh("part", "type");
  (section.call ? section.call->parts : reader.cases.back().parts)
      .push_back(alias(member, section.count ? instance("list", {expansion(type)}) : type));
  if (section.count) unit_.spelling.use("element");
  return [holder = reader.locator, member, in_pack = bool(section.count)](const Node& run,
                                                                          const Node& place) {
    const Node part = type_in(holder(run, place), member);
    return in_pack ? type_in(instance("element",
                                      {binary(place, "%", cpp::integer(places_per_level)), part}))
                   : part;
  };
}

// --- Readers ---

InputWriter::Written InputWriter::write_reader(const Site& site, const Question* patterns,
                                               const Locator& locator) {
  // Patterns that C++ might not take in their order are in a chain of readers.
  std::vector<std::vector<const Variant*>> sets(patterns ? 0 : 1);
  for (const auto& set : patterns ? sets_of_patterns(*patterns->patterns) : PatternSets()) {
    sets.emplace_back();
    for (const Constructor* each : set) sets.back().push_back(&patterns->variants[each->tag]);
  }
  for (const Variant& each : site.variants) sets[0].push_back(&each);

  std::vector<Reader> chain;
  Items loading;
  NameSupply names;
  for (const std::vector<const Variant*>& set : sets) {
    Reader& reader = chain.emplace_back(Reader{.locator = locator, .names = names});
    set.empty() ? add_list_forms(site, reader) : add_variants(site, set, reader);
    append(loading, std::move(reader.loading));
    names = reader.names;
  }
  // The last constructor of a family of patterns stands for no match, and is held as 0.
  if (!sets[0].empty())
    loading.push_back(return_value(
        patterns ? memory_.storage.construct(*patterns->variants.back().constructor, {}, loading)
                 : give_up()));

  Written written;
  for (const Reader& reader : chain) {
    for (const Reader::Case& each : reader.cases) written.has_links |= !each.links.empty();
  }
  for (Reader& reader : std::views::reverse(chain))
    written.reader = define(reader, written.has_links,
                            written.reader.empty() && !patterns ? "misfit" : written.reader);

  cpp::Parameters parameters{{"const word*", "words"}};
  if (written.has_links) parameters.push_back({"const link*", "links"});
  if (std::ranges::any_of(chain, &Reader::uses_place)) parameters.push_back({"word", "place"});
  written.loader = memory_.add("load", "of", parameters, std::move(loading));
  return written;
}

void InputWriter::add_variants(const Site& site, std::span<const Variant* const> variants,
                               Reader& reader) {
  for (const Variant* variant : variants) {
    reader.cases.emplace_back();
    const Bound bound = bind_variant(site, *variant, reader, false);
    const External* pattern = variant->constructor->pattern;
    reader.cases.back().pattern = {bound.node};
    if (pattern && packs_of(*pattern).size() > 1) {
      reader.standalone = pattern;
      reader.cases.back().parameters.push_back({"class", "Given"});
      reader.cases.back().pattern = {cpp::local("Given"), bound.node};
    }
    Items arm;
    Section section{nullptr, reader, arm, cpp::name("place")};
    const Node tag = word_literal(variant->constructor->tag + 1);
    const Node read = section.word(tag);
    const Node value = load_variant(*variant, bound, section);
    arm.push_back(return_value(value));
    reader.loading.push_back(if_else(binary(read, "==", tag), std::move(arm)));
  }
}

void InputWriter::add_list_forms(const Site& site, Reader& reader) {
  Reader::Case& first = reader.cases.emplace_back();
  Section section{nullptr, reader, reader.loading, cpp::name("place")};
  const Node constants = cpp::pack("constants");
  const Site byte{.shape = Site::Shape::Int};
  Bound element{&byte, binary(constants, "&", word_literal(255))};

  if (site.shape == Site::Shape::Text) {
    first.parameters = {{"char", "constants", true}};
    first.pattern = {unit_.spelling.runtime("text", "string", {expansion(constants)})};
    element.is_exact = true;
  } else if (site.conversion == Intrinsic::FromSequence) {
    first.parameters = {{"class", "Integer"}, {"Integer", "constants", true}};
    first.pattern = {unit_.spelling.runtime("sequence", "::std::integer_sequence",
                                            {cpp::local("Integer"), expansion(constants)})};
    element = {site.element, constants, true};
  } else {
    const bool is_own = site.conversion == Intrinsic::None;
    if (!is_own) first.parameters = {{template_kind, "List"}};
    element = bind(*site.element, false, reader, true);
    first.pattern = {
        instance(is_own ? cpp::name("list") : cpp::local("List"), {expansion(element.node)})};
  }
  const Node list =
      load_elements(element, count_as_word(cpp::pack(first.parameters.back().name)), section);
  reader.loading.push_back(return_value(list));

  if (site.conversion == Intrinsic::FromSequence) {
    reader.cases.push_back(reader.cases[0]);
    reader.cases[1].parameters = {{"template <auto...> class", "List"},
                                  {"auto", "constants", true}};
    reader.cases[1].pattern = {instance(cpp::local("List"), {expansion(constants)})};
  } else if (site.shape == Site::Shape::List && site.conversion == Intrinsic::None) {
    const cpp::Parameters halves{{"class", "Head"}, {"class", "Tail"}};
    const Node cell = instance("cons", names_of(halves));
    reader.cases.push_back(
        {.parameters = halves,
         .pattern = {cell},
         .base = type_in(unit_.spelling.runtime("pack", "pack", {cpp::name("list"), cell}))});
    reader.cases.push_back({.pattern = {cpp::name("nil")}, .base = instance("list", {})});
  }
}

/// `next` is the reader for what no specialization matches; none, to say so with a tag of 0.
std::string InputWriter::define(Reader& reader, bool has_links, const std::string& next) {
  const auto items_named = [&](const std::string& name) {
    const auto arrays = [&](const Reader::Case& each) {
      Items members{variable("static constexpr word", "words[]", cpp::braces({}, each.words))};
      // No array may be empty.
      if (has_links)
        members.push_back(variable("static constexpr link", "links[]",
                                   cpp::braces({}, each.links + Nodes{cpp::braces({}, {})})));
      append(members, each.parts);
      return members;
    };
    const Node given = cpp::local("Given");
    cpp::Parameters general{{"class", "Given"}};
    if (reader.standalone)
      general.push_back({"class", "", false, unit_.externs.subject(*reader.standalone, given)});
    Items items{(next.empty()
                     ? cpp::define_class(name, arrays({.words = {cpp::integer(0)}}))
                     : cpp::define_class(
                           name, {}, next == "misfit" ? cpp::name(next) : instance(next, {given})))
                    .for_any(general)};
    for (const Reader::Case& each : reader.cases) {
      items.push_back((each.base ? cpp::define_class(name, {}, instance(name, {each.base}))
                                 : cpp::define_class(name, arrays(each)))
                          .for_any(each.parameters)
                          .matching(each.pattern));
    }
    return items;
  };
  std::string& known = by_code_[print(items_named(""))];
  if (known.empty()) {
    known = unit_.names.fresh("read", "in");
    for (cpp::Item& item : items_named(known)) unit_.write(std::move(item));
  }
  return known;
}

InputWriter::Call InputWriter::write(const Signature& signature) {
  Call call;
  Reader outermost{.locator = [](const Node& run, const Node& /*place*/) { return run; }};
  Section section{&call, outermost, call.loading, word_literal(0)};
  for (const Site* site : signature.parameters) {
    const bool is_constant = sort_of(*site) != Sort::Any;
    call.parameters.push_back(
        {parameter_kind(sort_of(*site)), "Argument" + std::to_string(site->parameter + 1)});
    const Node argument = cpp::local(call.parameters.back().name);
    call.values.push_back(is_constant ? section.word(argument) : load({site, argument}, section));
  }
  // A run that depends on no parameter would be made, and could fail, as the header is read.
  if (call.arguments.empty())
    section.pass("[[maybe_unused]] word",
                 instance("zero_for", {cpp::local(call.parameters[0].name)}));
  return call;
}

}  // namespace lmf::templates
