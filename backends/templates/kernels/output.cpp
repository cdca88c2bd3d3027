#include "kernels/output.hpp"

#include <algorithm>

#include "tuned/leaves.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

namespace {

/// Each record is built by templates within those of its parent.
constexpr std::int64_t deepest_record = 30;

Node run_class() { return cpp::local("Run"); }
/// A slot as templates read it, and as the kernel writes it.
Node slot_at(const Node& offset) { return index(field(value_in(run_class()), "at"), offset); }
Node out_at(const Node& offset) { return index(field(cpp::name("out"), "at"), offset); }

bool is_of_types(const Layout& layout) {
  return layout.kind == Layout::Kind::Forms && !layout.forms.empty() &&
         !layout.forms[0]->constructor;
}

const Site* only_site(const Layout& layout) {
  return layout.forms.size() == 1 && !layout.forms[0]->term ? layout.forms[0]->site : nullptr;
}

/// Whether a value fits in a slot with no record of its own.
bool is_immediate(const Layout& layout) {
  return layout.kind == Layout::Kind::Int || layout.kind == Layout::Kind::Bool ||
         (layout.kind == Layout::Kind::Forms && (layout.forms.empty() || only_site(layout)));
}

}  // namespace

struct OutputWriter::Record {
  Items code = {};
  std::int64_t size = 1;
  NameSupply names = {};
  /// For each run, the names of its offset and of its pack of indices; and the slot that has it.
  struct Run {
    std::string start;
    std::string indices;
    Node slot;
  };
  std::vector<Run> runs = {};

  /// Returns the slot as templates read it.
  Node add(const Node& value) {
    const Node offset = cpp::integer(size++);
    code.push_back(assign(out_at(binary(cpp::name("at"), "+", offset)), value));
    return slot_at(binary(cpp::local("at"), "+", offset));
  }

  Node named(const Node& value) {
    code.push_back(variable("const word", names.fresh("part"), value));
    return cpp::name(code.back().name);
  }
};

OutputWriter::OutputWriter(Memory& memory, InputWriter& input, std::string_view stem)
    : memory_(memory),
      unit_(memory.unit),
      input_(input),
      stem_(stem),
      former_(unit_.names.fresh(stem, "former")) {
  unit_.write(cpp::declare_class(former_).for_any({{"word"}}));
}

Node OutputWriter::encode(const Layout& layout, const Node& value) {
  if (only_site(layout)) return memory_.storage.cell(Storage::place_column, value);
  if (is_immediate(layout)) return value;
  return cpp::call(writer_of(layout), {value, binary(cpp::name("depth"), "+", word_literal(1))});
}

Value OutputWriter::decode(const Layout& layout, const Node& slot) {
  if (layout.kind == Layout::Kind::Int) return {slot, Sort::Int};
  if (layout.kind == Layout::Kind::Bool) return {binary(slot, "!=", cpp::integer(0)), Sort::Bool};
  if (const Site* site = only_site(layout)) return {input_.locator_of(*site)(run_class(), slot)};
  // No value arrives here, so any type will do.
  if (is_immediate(layout)) return {instance("number", {slot})};
  return {alias_in(instance(former_, {slot_at(slot)}), "of", {run_class(), slot})};
}

Term OutputWriter::add_part(const Layout& layout, const Node& value, Record& record) {
  if (layout.kind == Layout::Kind::List) return add_list(layout.element, value, record);
  if (layout.kind == Layout::Kind::Text) return add_list(nullptr, value, record);
  constexpr std::size_t deepest_inlined = 8;
  if (!is_immediate(layout) && layout.forms.size() == 1 && open_.size() < deepest_inlined &&
      std::ranges::count(open_, layout.forms[0]) == 0) {
    return add_form(*layout.forms[0], value, record);
  }

  return {decode(layout, record.add(encode(layout, value)))};
}

/// Without an `element`, a string.
Term OutputWriter::add_list(const Layout* element, const Node& value, Record& record) {
  const Node start = record.named(cpp::call(memory_.run_of(), {value}));
  const Node index = cpp::name(record.names.fresh("index"));
  if (const Node encoded = element ? encode(*element, out_at(index)) : out_at(index);
      encoded != out_at(index)) {
    record.code.push_back(variable("word", index.text(), binary(start, "+", out_at(start))));
    record.code.push_back(
        while_loop(binary(index, "!=", start),
                   {assign(out_at(index), encoded), evaluate(cpp::unary("--", index))}));
  }
  const auto& [offset, indices, slot] = record.runs.emplace_back(
      Record::Run{record.names.fresh("first"), record.names.fresh("each"), record.add(start)});
  const Node each = slot_at(binary(cpp::local(offset), "+", cpp::pack(indices)));
  if (element) return open_list({{decode(*element, each), count_of(cpp::pack(indices))}});
  const Node byte = cpp::call(instance("static_cast", {cpp::name("char")}), {each});
  return {{unit_.spelling.runtime("text", "string", {expansion(byte)})}};
}

Term OutputWriter::add_form(const ResultForm& form, const Node& value, Record& record) {
  Storage& storage = memory_.storage;
  if (!form.constructor && !form.term)
    return {{input_.locator_of(*form.site)(
        run_class(), record.add(storage.cell(Storage::place_column, value)))}};
  open_.push_back(&form);
  std::vector<Term> parts;
  for (const Layout* part : form.parts) {
    const std::size_t column =
        form.term ? 1 + parts.size() : storage.column_of(*form.constructor, parts.size());
    parts.push_back(
        form.site && parts.empty() ? Term() : add_part(*part, storage.cell(column, value), record));
  }
  open_.pop_back();

  Scope scope(unit_, Scope::Form::Alias, Protocol::None);
  scope.note({"class", "Run"});
  if (form.constructor) {
    Nodes fields;
    for (const Term& part : parts) fields.push_back(scope.type(part));
    return {{unit_.spelling.construct(*form.constructor, fields)}};
  }
  if (!form.site) return {apply_external(unit_, *form.term, parts, run_class())};
  const Node model = type_in(run_class(), "argument" + std::to_string(form.site->parameter + 1));
  return {{type_in(unit_.spelling.runtime("rebound", "rebound", {model, scope.pack(parts[1])}))}};
}

/// The statements that write one record and return its offset. It also writes the record's former.
Items OutputWriter::write_record(const std::function<Term(Record&)>& fill, std::int64_t form) {
  Record record;
  const Term built = fill(record);
  Scope scope(unit_, Scope::Form::Alias, Protocol::None);
  scope.note({"class", "Run"});
  Node type = scope.type(built);

  const cpp::Parameters own{{"class", "Run"}, {"word", "at"}};
  if (!record.runs.empty()) {
    // Only a specialization can open the indices.
    const std::string name = unit_.names.fresh(stem_, "spread");
    cpp::Parameters general = own;
    cpp::Parameters parameters = own;
    Nodes pattern = names_of(own);
    Nodes arguments = pattern;
    for (const auto& [start, indices, slot] : record.runs) {
      general = general + cpp::Parameters{{"word"}, {"class"}};
      parameters = parameters + cpp::Parameters{{"word", start}, {"word", indices, true}};
      pattern =
          pattern + Nodes{cpp::local(start),
                          instance("numbers", {cpp::name("word"), expansion(cpp::pack(indices))})};
      arguments =
          arguments + Nodes{binary(slot, "+", cpp::integer(1)),
                            type_in(unit_.spelling.runtime("indices", "indices", {slot_at(slot)}))};
    }
    unit_.write(cpp::declare_class(name).for_any(general));
    unit_.write(
        cpp::define_class(name, {alias("type", type)}).for_any(parameters).matching(pattern));
    type = type_in(instance(name, arguments));
  }
  unit_.write(cpp::define_class(former_, {alias("of", type).for_any(own)})
                  .for_any({})
                  .matching({cpp::integer(form)}));

  const Node at = cpp::name("at");
  Items code{variable("const word", "at", cpp::name("written")),
             evaluate(binary(cpp::name("written"), "+=", word_literal(record.size))),
             assign(out_at(at), word_literal(form))};
  append(code, std::move(record.code));
  code.push_back(return_value(at));
  return code;
}

std::string OutputWriter::writer_of(const Layout& layout) {
  for (const ResultForm* form :
       is_of_types(layout) ? layout.forms : std::vector<const ResultForm*>()) {
    if (std::ranges::count(type_forms_, form) == 0) type_forms_.push_back(form);
  }
  const Layout* key = is_of_types(layout) ? nullptr : &layout;
  if (!writers_.contains(key)) {
    writers_[key] = unit_.names.fresh(stem_, "write");
    if (key) unwritten_.push_back(key);
  }
  return writers_[key];
}

std::function<Node(const Node&)> OutputWriter::write(const Layout& layout, const Node& value,
                                                     Items& out) {
  const Node given = cpp::name("value");
  const auto record_of = [&](const Layout& whole) {
    return write_record([&](Record& record) { return add_part(whole, given, record); },
                        form_count_++);
  };
  const auto record_if = [&](const Node& condition, const ResultForm& form) {
    return if_else(
        condition,
        write_record([&](Record& record) { return add_form(form, given, record); }, form_count_++));
  };
  const auto declare = [&](const std::string& name, Items body) {
    const Node is_too_deep = binary(cpp::name("depth"), ">", word_literal(deepest_record));
    body.insert(body.begin(), if_else(is_too_deep, {return_value(give_up())}));
    if (body.back().kind != cpp::Item::Kind::Return) body.push_back(return_value(give_up()));
    memory_.declare(function("constexpr word", name,
                             {{"[[maybe_unused]] word", "value"}, {"word", "depth"}},
                             std::move(body)));
  };

  // A result that has a choice of forms is the first record itself.
  const bool chooses = layout.kind == Layout::Kind::Forms && layout.forms.size() > 1;
  const std::string first = chooses ? writer_of(layout) : unit_.names.fresh(stem_, "write");
  if (!chooses) declare(first, record_of(layout));
  Items of_types;
  for (std::size_t done = 0; !unwritten_.empty() || done < type_forms_.size();) {
    if (unwritten_.empty()) {
      const ResultForm& form = *type_forms_[done++];
      const std::int64_t number =
          memory_.storage.form_of(form.term ? static_cast<const void*>(form.term) : form.site);
      of_types.push_back(record_if(
          binary(memory_.storage.cell(Storage::form_column, given), "==", word_literal(number)),
          form));
      continue;
    }
    const Layout& next = *unwritten_.back();
    unwritten_.pop_back();
    Items body = next.kind == Layout::Kind::Forms ? Items() : record_of(next);
    for (const ResultForm* form : next.forms) {
      const bool is_last = form == next.forms.back();
      cpp::Item arm = record_if(Storage::is_made_by(*form->constructor, given), *form);
      append(body, is_last ? std::move(*arm.body) : Items{std::move(arm)});
    }
    declare(writers_[&next], std::move(body));
  }
  if (!of_types.empty()) declare(writers_[nullptr], std::move(of_types));

  out.push_back(return_value(cpp::call(first, {value, word_literal(0)})));
  return [former = former_, chooses](const Node& run) {
    const Node start = cpp::integer(0);
    return alias_in(instance(former, {chooses ? index(field(value_in(run), "at"), start) : start}),
                    "of", {run, start});
  };
}

}  // namespace lmf::templates
