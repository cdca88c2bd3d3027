#include "tuned/unit.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>

#include "boundary/intrinsics.hpp"

namespace lmf::templates {

using namespace core;

const char* parameter_kind(Sort sort) {
  if (sort == Sort::Int) return "word";
  return sort == Sort::Bool ? "bool" : "class";
}

std::string unbox(Sort sort, const std::string& boxed) {
  const std::string value = scope_of(boxed) + "::value";
  return sort == Sort::Int ? "word(" + value + ")" : value;
}

Unit::Unit(FlatProgram& flattened, Header& written)
    : flat(flattened),
      header(written),
      sources(flat.program.context.sources),
      plan(flat),
      spelling(flat.program, header) {}

Unit::Names& Unit::names_of(const Routine& routine) {
  Names& known = routine_names_[routine.variable];
  if (known.direct.empty()) {
    known.direct = names.fresh(routine.variable->name.text(), "fn");
    if (routine.cycle->depth != Cycle::Depth::Plain) {
      known.state = names.fresh(routine.variable->name.text(), "state");
    }
  }
  return known;
}

const std::string& Unit::direct_entry(const Routine& routine) {
  std::string& entry = names_of(routine).direct_entry;
  if (entry.empty()) entry = define_entry(routine, false);
  return entry;
}

const std::string& Unit::state_entry(const Routine& routine) {
  std::string& entry = names_of(routine).state_entry;
  if (entry.empty()) entry = define_entry(routine, true);
  return entry;
}

std::string Unit::define_entry(const Routine& routine, bool of_state) {
  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  if (of_state) {
    parameters = {"class Then", "class Memo"};
    arguments = {"Then", "Memo"};
  } else if (routine.cycle->depth == Cycle::Depth::Open) {
    parameters = {"int fuel"};
    arguments = {"fuel - 1"};
  } else if (routine.cycle->depth == Cycle::Depth::Sealed) {
    arguments = {std::to_string(routine.cycle->fuel)};
  }
  NameSupply locals;
  for (std::size_t i = 0; i < routine.sorts.size(); ++i) {
    const std::string name = locals.fresh(routine.lambda->parameters[i]->name.text());
    parameters.push_back("class " + name);
    arguments.push_back(routine.sorts[i] == Sort::Any ? name : unbox(routine.sorts[i], name));
  }
  const bool is_own_entry = (of_state || routine.cycle->depth == Cycle::Depth::Plain) &&
                            !routine.selects &&
                            std::count(routine.sorts.begin(), routine.sorts.end(), Sort::Any) ==
                                std::ssize(routine.sorts);
  const std::string& own = of_state ? state(routine) : direct(routine);
  std::string name =
      is_own_entry ? own : names.fresh(routine.variable->name.text(), of_state ? "start" : "entry");
  const std::string head = instance("template ", parameters) + " struct " + name;
  absl::StrAppend(&declarations_, head, ";\n");
  if (is_own_entry) return name;
  absl::StrAppend(&entries_, head, " {\n  using ",
                  of_state ? "next = " + instance(own, arguments)
                           : "type = typename " + instance(own, arguments) + "::type",
                  ";\n};\n");
  return name;
}

std::string Unit::code(const Routine& routine) {
  spelling.use("call");
  if (routine.cycle->depth != Cycle::Depth::Open)
    return instance("sealed", {direct_entry(routine)});
  return instance("open", {direct_entry(routine), state_entry(routine)});
}

const std::string& Unit::external(const External& external) {
  std::string& name = externals_[external.name];
  if (!name.empty()) return name;
  name = names.fresh(external.name.text(), "cpp");
  const std::vector<const Type*> types = arrows_of(external.type);
  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  for (std::size_t i = 0; i + 1 < types.size(); ++i) {
    const Sort sort = sort_of(*types[i]);
    arguments.push_back(absl::StrCat("Argument", i + 1));
    parameters.push_back(absl::StrCat(sort == Sort::Int ? "long long" : parameter_kind(sort), " ",
                                      arguments.back()));
  }
  const std::string code = substitute(external.code, arguments);
  const Sort result = sort_of(*types.back());
  const char* type = result == Sort::Int ? "long long" : "bool";
  absl::StrAppend(
      &header.externs, parameters.empty() ? "" : instance("template ", parameters) + " ",
      result == Sort::Any
          ? absl::StrCat("using ", name, " = ", code)
          : absl::StrCat("constexpr auto ", name, " = static_cast<", type, ">(", code, ")"),
      ";\n");
  return name = "externs::" + name;
}

std::string Unit::shared(std::string_view stem, std::string_view ending,
                         const std::string& definition) {
  std::string& name = shared_[definition];
  if (!name.empty()) return name;
  name = names.fresh(stem, ending);
  // Only the first `$1` is the name; a message may hold more.
  declarations_ += std::string(definition).replace(definition.find("$1"), 2, name);
  return name;
}

std::string Unit::failure(Span span, std::string_view message) {
  // g++ shows the template's name before its backtrace, and the message only after.
  return shared(message, "error",
                "template <word zero> struct $1 { " +
                    assertion("zero != 0", sources, span, message) + " };\n");
}

void Unit::finish() {
  header.code = absl::StrCat(declarations_, definitions_, "\n", entries_, header.code);
}

}  // namespace lmf::templates
