#include "tuned/unit.hpp"

#include <algorithm>

#include "boundary/intrinsics.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "tuned/unread.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;
using Depth = Cycle::Depth;

const char* parameter_kind(Sort sort) {
  if (sort == Sort::Int) return "word";
  return sort == Sort::Bool ? "bool" : "class";
}

Node unbox(Sort sort, const Node& boxed) {
  return sort == Sort::Int ? cpp::call("word", {value_in(boxed)}) : value_in(boxed);
}

cpp::Parameters parameters_of(Protocol protocol) {
  switch (protocol) {
    case Protocol::None: return {};
    case Protocol::Fuel: return {{"int", "fuel"}};
    case Protocol::Local: return {{"class", "Then"}};
    case Protocol::General: break;
  }
  return {{"class", "Then"}, {"class", "Memo"}, {"word", "clock"}};
}

Nodes names_of(const cpp::Parameters& parameters) {
  Nodes names;
  for (const cpp::Parameter& each : parameters)
    names.push_back(each.is_pack ? expansion(cpp::pack(each.name)) : cpp::local(each.name));
  return names;
}

/// `error "text"`, which the interface promises to be a `static_assert`.
static bool is_plain_error(const Expr& failure) {
  const auto& primitive = failure.cast<Primitive>();
  return primitive.operation == Operation::Fail && primitive.operands[0]->is<String>();
}

static bool compares_structures(Program& program) {
  bool compares = false;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      const auto* primitive = expr.as<Primitive>();
      compares |= primitive && primitive->operation == Operation::Same &&
                  !primitive->operands[0]->is<String>() && !primitive->operands[1]->is<String>();
    });
  }
  return compares;
}

Unit::Unit(FlatProgram& flattened, Plan& planned, Header& written)
    : flat(flattened),
      plan(planned),
      header(written),
      sources(flat.program.context.sources),
      uses(flat),
      spelling(flat.program, header),
      externs(flat.program, header, names),
      keeps_cells(!spelling.is_module() || compares_structures(flat.program)),
      unread_failures_(find_unread_failures(flat, plan)) {
  spelling.use("same");
  for (const Binding& definition : flat.program.definitions) {
    walk(flat.program.context, *definition.value, [&](Expr& expr) {
      reads_failures |= is_failure(expr) && !expr.cast<Primitive>().operands.empty() &&
                        !is_plain_error(expr) && !unread_failures_.contains(&expr);
    });
  }
}

const std::string& Unit::name(const Variable* variable) {
  std::string& spelt = local_names_[variable];
  if (spelt.empty()) spelt = locals_.fresh(variable->name.text());
  return spelt;
}

Unit::Names& Unit::names_for(const Routine& routine) {
  Names& known = routine_names_[routine.variable];
  if (known.direct.empty()) {
    known.direct = names.fresh(routine.variable->name.text(), "fn");
    if (routine.cycle->depth != Depth::Plain)
      known.state = names.fresh(routine.variable->name.text(), "state");
  }
  return known;
}

Node Unit::direct_entry(const Routine& routine) {
  Node& entry = names_for(routine).direct_entry;
  if (!entry) entry = define_entry(routine, false);
  return entry;
}

Node Unit::state_entry(const Routine& routine) {
  Node& entry = names_for(routine).state_entry;
  if (!entry) entry = define_entry(routine, true);
  return entry;
}

Node Unit::define_entry(const Routine& routine, bool of_state) {
  const bool takes_fuel = !of_state && routine.cycle->is_open();
  cpp::Parameters parameters = parameters_of(of_state     ? Protocol::General
                                             : takes_fuel ? Protocol::Fuel
                                                          : Protocol::None);
  Nodes arguments = names_of(parameters);
  if (takes_fuel) arguments = {binary(arguments[0], "-", cpp::integer(1))};
  NameSupply locals;
  for (std::size_t i = 0; i < routine.sorts.size(); ++i) {
    parameters.push_back({"class", locals.fresh(routine.lambda->parameters[i]->name.text())});
    const Node boxed = cpp::local(parameters.back().name);
    arguments.push_back(routine.sorts[i] == Sort::Any ? boxed : convert(routine.sorts[i], boxed));
  }
  const bool takes_only_types =
      std::ranges::count(routine.sorts, Sort::Any) == std::ssize(routine.sorts);
  const bool is_own_entry =
      takes_only_types && !routine.selects &&
      (of_state || (routine.cycle->depth == Depth::Plain && routine.result == Sort::Any));
  const std::string& own = of_state ? state(routine) : direct(routine);
  const std::string entry =
      is_own_entry ? own : names.fresh(routine.variable->name.text(), of_state ? "start" : "entry");
  declarations_.push_back(cpp::declare_class(entry).for_any(parameters));
  if (is_own_entry) return cpp::name(entry);

  Node result = of_state || takes_fuel ? instance(own, arguments) : start(routine, arguments);
  if (!of_state) result = type_in(result);
  if (!of_state && routine.result != Sort::Any)
    result = spelling.box(routine.result, unbox(routine.result, result));
  entries_.push_back(
      cpp::define_class(entry, {alias(of_state ? "next" : "type", result)}).for_any(parameters));
  return cpp::name(entry);
}

Node Unit::start(const Routine& routine, const Nodes& arguments) {
  const Cycle& cycle = *routine.cycle;
  if (cycle.depth == Depth::Stepped) return run(routine, arguments);
  if (cycle.depth == Depth::Plain) return instance(direct(routine), arguments);
  return instance(direct(routine), Nodes{cpp::integer(cycle.fuel)} + arguments);
}

Node Unit::run(const Routine& routine, const Nodes& arguments) {
  const bool is_general = routine.cycle->is_general();
  Nodes outermost{cpp::name("halt")};
  if (is_general) outermost = outermost + Nodes{cpp::name("no_memo"), cpp::integer(0)};
  if (is_general) spelling.use("frames");
  spelling.use("allowance");
  const Node endless =
      failure(routine.lambda->span, "this does not seem to end; if it does, raise LMF_MAX_STEPS");
  return spelling.runtime("bounded", "bounded_run",
                          {instance(endless, {}), instance(state(routine), outermost + arguments)});
}

Node Unit::code(const Routine& routine) {
  const Cycle& cycle = *routine.cycle;
  if (!cycle.is_open()) return spelling.runtime("call", "sealed", {direct_entry(routine)});
  if (cycle.depth == Depth::Stepped)
    return spelling.runtime("call", "stepped", {state_entry(routine)});
  return spelling.runtime("call", "open",
                          {cpp::integer(cycle.fuel), direct_entry(routine), state_entry(routine)});
}

Node Unit::convert(Sort sort, const Node& boxed) {
  // This is what `to_bool` does, without the cost of a call.
  if (sort == Sort::Bool) return cpp::call("bool", {value_in(boxed)});
  spelling.use("convert");
  return cpp::call("rt2::to_word", {value_in(boxed)});
}

Node Unit::constructor_check(const Family& family) {
  cpp::Items made;
  const Node check =
      shared(family.name.str(), family.name.text(), "form", [&](const std::string& name) {
        for (const Constructor* constructor : family.constructors) {
          cpp::Parameters fields;
          while (fields.size() < constructor->fields.size())
            fields.push_back({"class", "Field" + std::to_string(fields.size() + 1)});
          const Node pattern =
              spelling.construct(*constructor, names_of(fields), cpp::local("Dummy"));
          if (spelling.has_dummy(*constructor)) fields.push_back({"class", "Dummy"});
          made.push_back(cpp::define_class(name, {}).for_any(fields).matching({pattern}));
        }
        const Node never =
            binary(instance("zero_for", {cpp::local("Given")}), "!=", cpp::integer(0));
        const std::string message =
            "this is not a value of the type " + escaped(family.name.text());
        return cpp::define_class(name, {cpp::assertion(never, message)})
            .for_any({{"class", "Given"}});
      });
  append(declarations_, std::move(made));
  return check;
}

void Unit::support(const IntrinsicInfo& row) {
  if (!row.header.empty()) header.runtime.insert(row.header);
  if (!row.support.empty() && supported_.insert(row.support).second)
    declarations_.push_back(cpp::text(row.support));
}

Node Unit::shared(std::string key, std::string_view stem, std::string_view ending,
                  const std::function<cpp::Item(const std::string&)>& define) {
  Node& known = shared_[key.append(ending)];
  if (known) return known;
  known = cpp::name(names.fresh(stem, ending));
  declarations_.push_back(define(known.text()));
  return known;
}

/// After a failed `assertion`, g++ would add an error for the missing result; see report.hpp.
static cpp::Items unless_it_stops(const cpp::Item& assertion) {
  const Node text = cpp::name('"' + assertion.name + '"');
  const Node error =
      braces(instance("rt2::error", {cpp::call("sizeof", {text})}), {text, cpp::name("nullptr")});
  cpp::Item stop =
      variable("static constexpr auto", "error",
               call(instance("rt2::stop", {count_of(cpp::pack("Culprits"))}), {error}));
  stop.origin = assertion.origin;
  const Node first = index(field(cpp::name("error"), "message"), cpp::integer(0));
  return {cpp::directive("ifdef LMF_RT2_STOPS"),
          stop,
          alias("type", instance("number", {first})),
          cpp::directive("else"),
          assertion,
          cpp::directive("endif")};
}

// g++ shows a template's name before its backtrace, and the message only after, so these are named
// after their messages.

Node Unit::failure(Span span, std::string_view message, const Expr* failing) {
  const bool is_unread = unread_failures_.contains(failing);
  return shared(
      location(sources, span).append(message).append(is_unread ? "+" : "-"), message, "error",
      [&](const std::string& name) {
        const Node never = instance("never", {expansion(cpp::pack("Culprits"))});
        cpp::Items members{assertion(never, sources, span, message)};
        // This brings the place ahead of g++'s backtrace, as the class's name does the rest.
        if (failing && failing->cast<Primitive>().operation == Operation::FailWith)
          members[0].origin = origin_of(sources, span);
        if (is_unread) {
          members.push_back(alias("type", cpp::name("refused")));
        } else if (failing && !is_plain_error(*failing)) {
          spelling.use("report");
          members = unless_it_stops(members[0]);
        }
        return cpp::define_class(name, std::move(members)).for_any({{"class", "Culprits", true}});
      });
}

Node Unit::check(Span span, std::string_view message) {
  return shared(
      location(sources, span).append(message), message, "check", [&](const std::string& name) {
        return cpp::define_class(name, {assertion(cpp::local("holds"), sources, span, message),
                                        variable("static constexpr word", "zero", cpp::integer(0))})
            .for_any({{"bool", "holds"}});
      });
}

void Unit::write(cpp::Item definition) {
  if (origins && definition.parameters) origins->emplace_back(definition.name, writing);
  definitions_.push_back(std::move(definition));
}

void Unit::finish() {
  definitions_.push_back(cpp::gap());
  for (cpp::Items* items : {&declarations_, &definitions_, &entries_})
    append(header.code, std::move(*items));
}

}  // namespace lmf::templates
