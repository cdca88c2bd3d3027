#include "kernels/flow.hpp"

#include <algorithm>
#include <map>

#include "boundary/traits.hpp"
#include "kernels/layout.hpp"
#include "kernels/sites.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Is = Origin::Kind;

/// Past so many nodes, calls share their analyses; and past the second bound, it gives up.
constexpr std::size_t most_apart = 20'000;
constexpr std::size_t most_work = 60'000;

bool surely_forces(Expr& expr, const Variable* delay) {
  if (auto* force = expr.as<Force>(); force && variable_of(*force->delayed) == delay) return true;
  if (auto* match = expr.as<Case>()) return surely_forces(*match->subject, delay);
  bool forces = false;
  if (!expr.is<Delay>())
    for_each_child(expr, [&](Expr* child) { forces = forces || surely_forces(*child, delay); });
  return forces;
}

class FlowAnalysis {
 public:
  FlowAnalysis(Kernels& kernels, Signature& signature, std::size_t& all_work)
      : kernels_(kernels), signature_(signature), all_work_(all_work), sites_(kernels, signature) {}

  void run(const Variable* entry) {
    const auto* lambda = kernels_.value_of(entry)->as<Lambda>();
    if (!lambda) throw Unfit{kernels_.value_of(entry)->span, "it is no function"};
    const Activation& root = enter(entry, nullptr);
    for (std::uint32_t i = 0; i < root.parameters.size(); ++i) {
      Site* site = signature_.parameters.emplace_back(sites_.parameter(i));
      site->is_forced = surely_forces(*lambda->body, lambda->parameters[i]);
      add(root.parameters[i],
          site->is_forced ? origin({Is::Delay, {only(input(site))}}) : input(site));
    }
    signature_.result = root.result;
    for (; !pending_.empty(); pending_.pop_front()) pending_.front()();
    for (const auto& check : checks_) check();
  }

 private:
  struct Activation {
    std::vector<Flow*> parameters;
    Flow* result = nullptr;
  };
  /// One copy of a cycle of functions.
  struct Instance {
    std::uint32_t cycle;
    bool is_recursive;
    Instance* caller;
    absl::flat_hash_map<const Variable*, Flow*> variables = {};
    std::map<const Variable*, Activation> functions = {};
  };

  // --- Flows ---

  Flow* flow() { return &signature_.flows.emplace_back(); }
  Origin* origin(Origin made) { return &signature_.origins.emplace_back(std::move(made)); }

  Flow* only(Origin* made) {
    Flow* result = flow();
    add(result, made);
    return result;
  }

  Origin* input(Site* site) {
    Origin*& known = inputs_[site];
    return known ? known : known = origin({.kind = Is::Input, .site = site});
  }

  void add(Flow* to, Origin* added) {
    if (std::ranges::count(to->origins, added) > 0) return;
    to->origins.push_back(added);
    for (const auto& watcher : to->watchers) notify(watcher, added);
  }

  void watch(Flow* watched, std::function<void(Origin&)> watcher) {
    for (Origin* each : watched->origins) notify(watcher, each);
    watched->watchers.push_back(std::move(watcher));
  }

  void notify(const std::function<void(Origin&)>& watcher, Origin* of) {
    if (++steps_ > 20 * most_work) throw Unfit{{}, "it is too large to analyse"};
    pending_.emplace_back([watcher, of] { watcher(*of); });
  }

  void connect(Flow* from, Flow* to) {
    watch(from, [this, to](Origin& each) { add(to, &each); });
  }

  Flow* constant(Sort sort) { return only(sort == Sort::Bool ? truth_ : integer_); }

  /// The kernel uses `value` as one of this shape, so input that arrives there is read as one.
  void demand(Flow* value, Site::Shape shape, Span span) {
    watch(value, [=, this](Origin& each) {
      if (each.kind == Is::Input) sites_.give_shape(*each.site, shape, span);
      if (each.kind == Is::Term) throw Unfit{span, "it looks into a type that it builds"};
    });
  }

  void demand(Flow* value, Sort sort, Span span) {
    if (sort != Sort::Any)
      demand(value, sort == Sort::Bool ? Site::Shape::Bool : Site::Shape::Int, span);
  }

  // --- Calls ---

  /// A function of the caller's own cycle, or of one that has led to it, shares that copy.
  const Activation& enter(const Variable* function, Instance* caller) {
    const std::uint32_t cycle = kernels_.cycle_of(function);
    Instance* instance = caller;
    while (instance && instance->cycle != cycle) instance = instance->caller;
    // So do the helpers of one loop, or each rotation of a tree would make nodes of its own.
    const Instance* loop = caller;
    while (loop && !loop->is_recursive) loop = loop->caller;
    const bool is_helper = loop && !kernels_.reaches_recursion(function);
    Instance*& last = last_instances_[{cycle, is_helper ? loop : nullptr}];
    if (!instance && (is_helper || work_ > most_apart)) instance = last;
    if (!instance)
      instance = last =
          &instances_.emplace_back(Instance{cycle, kernels_.is_recursive(function), caller});

    Activation& activation = instance->functions[function];
    if (activation.result) return activation;
    activation.result = flow();
    Expr* value = kernels_.value_of(function);
    if (auto* lambda = value->as<Lambda>()) {
      for (const Variable* each : lambda->parameters)
        activation.parameters.push_back(instance->variables[each] = flow());
      value = lambda->body;
    }
    pending_.emplace_back([this, value, instance, result = activation.result] {
      connect(evaluate(*value, *instance), result);
    });
    return activation;
  }

  std::size_t arity_of(const Variable* function) {
    const Expr* value = function ? kernels_.value_of(function) : nullptr;
    return value && value->is<Lambda>() ? value->cast<Lambda>().parameters.size() : 0;
  }

  Flow* call(const Variable* function, std::span<Flow* const> arguments, Instance& caller,
             Span span) {
    const std::size_t arity = arity_of(function);
    if (arguments.size() < arity) {
      return only(origin({.kind = Is::Closure,
                          .parts = {arguments.begin(), arguments.end()},
                          .function = function}));
    }
    const Activation& callee = enter(function, &caller);
    for (std::size_t i = 0; i < arity; ++i) connect(arguments[i], callee.parameters[i]);
    return apply(callee.result, arguments.subspan(arity), caller, span);
  }

  Flow* apply(Flow* function, std::span<Flow* const> arguments, Instance& caller, Span span) {
    for (Flow* argument : arguments) {
      Flow* result = flow();
      watch(function, [=, this, &caller](Origin& each) {
        if (each.kind != Is::Closure) throw Unfit{span, "it calls a function that C++ hands in"};
        std::vector<Flow*> all = each.parts;
        all.push_back(argument);
        connect(call(each.function, all, caller, span), result);
      });
      function = result;
    }
    return function;
  }

  // --- Expressions ---

  std::vector<Flow*> evaluate(std::span<Expr*> operands, Instance& instance) {
    std::vector<Flow*> all;
    for (Expr* operand : operands) all.push_back(evaluate(*operand, instance));
    return all;
  }

  Flow* evaluate(Expr& expr, Instance& instance) {
    kernels_.program.context.check_stack(expr.span);
    const Span span = expr.span;
    ++all_work_;
    if (++work_ > most_work) throw Unfit{span, "it is too large to analyse"};
    switch (expr.kind) {
      case Kind::Integer: return constant(Sort::Int);
      case Kind::String: return only(text_);
      case Kind::Use: {
        const auto local = instance.variables.find(variable_of(expr));
        if (local != instance.variables.end()) return local->second;
        if (!kernels_.value_of(variable_of(expr))) throw Unfit{span, "it uses what is no kernel"};
        return call(variable_of(expr), {}, instance, span);
      }
      case Kind::Let: {
        Flow* value = evaluate(*expr.cast<Let>().value, instance);
        instance.variables[expr.cast<Let>().variable] = value;
        return evaluate(*expr.cast<Let>().body, instance);
      }
      case Kind::Apply: {
        Expr& function = *expr.cast<Apply>().function;
        const std::vector<Flow*> arguments = evaluate(expr.cast<Apply>().arguments, instance);
        return arity_of(variable_of(function)) > 0
                   ? call(variable_of(function), arguments, instance, span)
                   : apply(evaluate(function, instance), arguments, instance, span);
      }
      case Kind::Construct: {
        const Constructor* constructor = expr.cast<Construct>().constructor;
        if (constructor->shape() == Shape::Boolean) return constant(Sort::Bool);
        return only(
            origin({Is::Data, evaluate(expr.cast<Construct>().fields, instance), constructor}));
      }
      case Kind::Delay:
        return only(origin({Is::Delay, {evaluate(*expr.cast<Delay>().body, instance)}}));
      case Kind::Force: return force(evaluate(*expr.cast<Force>().delayed, instance), span);
      case Kind::Case: return match(expr.cast<Case>(), instance);
      case Kind::Project: return project(expr.cast<Project>(), instance);
      case Kind::Primitive: return primitive(expr.cast<Primitive>(), instance);
      case Kind::Foreign: return foreign(expr.cast<Foreign>(), instance);
      default: throw Unfit{span, "it has a local definition that was not lifted"};
    }
  }

  Flow* force(Flow* delayed, Span span) {
    Flow* result = flow();
    watch(delayed, [=, this](Origin& each) {
      if (each.kind != Is::Delay)
        throw Unfit{span, "it is passed a value that is not yet evaluated"};
      connect(each.parts[0], result);
    });
    return result;
  }

  Flow* match(Case& match, Instance& instance) {
    Flow* subject = evaluate(*match.subject, instance);
    Flow* result = flow();
    const Span span = match.span;
    const bool tolerates_mismatch = !only_fails_without_match(match);
    for (const Arm& arm : match.arms) {
      std::vector<Flow*> fields;
      for (const Variable* field : arm.fields) fields.push_back(instance.variables[field] = flow());
      watch(subject, [=, this, made = arm.constructor](Origin& each) {
        if (each.kind == Is::Term) throw Unfit{span, "it matches a type that it builds"};
        for (std::size_t i = 0; each.constructor == made && i < fields.size(); ++i)
          connect(each.parts[i], fields[i]);
        if (!each.site) return;
        if ((each.kind == Is::View) != made->family->classifies_types())
          throw Unfit{span, "it matches a type without a view of it"};
        const std::vector<Site*> parts =
            sites_.take_apart(*each.site, *made, tolerates_mismatch, span);
        for (std::size_t i = 0; i < fields.size(); ++i) add(fields[i], input(parts[i]));
      });
      connect(evaluate(*arm.body, instance), result);
    }
    if (match.otherwise) connect(evaluate(*match.otherwise, instance), result);
    if (!match.arms.empty() && match.arms[0].constructor->family->classifies_types()) {
      watch(subject, [this, family = match.arms[0].constructor->family](Origin& each) {
        if (each.use) kernels_.views[each.use->external] = kernels_.number_of(*family);
      });
    }
    return result;
  }

  static bool only_fails_without_match(Case& match) {
    const auto last =
        std::ranges::find_if(match.arms, [](const Arm& arm) { return !arm.constructor->pattern; });
    Expr* rest = last != match.arms.end() ? last->body : match.otherwise;
    return !rest || leaves_of(rest).empty();
  }

  Flow* project(Project& project, Instance& instance) {
    Flow* result = flow();
    watch(evaluate(*project.subject, instance), [this, &project, result](Origin& each) {
      if (each.kind == Is::Input && project.label)
        return add(result, input(sites_.label(*each.site, project.label, project.span)));
      if (each.kind != Is::Data)
        throw Unfit{project.span, "it takes a part of a tuple that it is handed"};
      const std::span<Field> fields = each.constructor->fields;
      const std::size_t place =
          project.label ? std::ranges::find(fields, project.label, &Field::label) - fields.begin()
                        : project.index;
      if (place < fields.size()) connect(each.parts[place], result);
    });
    return result;
  }

  Flow* primitive(Primitive& primitive, Instance& instance) {
    if (is_failure(primitive)) return flow();
    const OperationInfo& row = info(primitive.operation);
    const std::vector<Flow*> operands = evaluate(primitive.operands, instance);
    if (is_comparison_of_types(primitive)) return compare(primitive, operands);
    if (primitive.operation == Operation::Overwrite) return overwrite(primitive, operands);
    if (row.operands != Sort::Int && row.operands != Sort::Bool)
      throw Unfit{primitive.span, "it has an operation that `constexpr` code lacks"};
    for (Flow* operand : operands) demand(operand, row.operands, primitive.span);
    return constant(row.result);
  }

  Flow* overwrite(Primitive& primitive, const std::vector<Flow*>& operands) {
    const Span span = primitive.span;
    if (!primitive.operands[1]->is<Construct>()) throw Unfit{span, "it merges two records"};
    const Origin& changes = *operands[1]->origins[0];
    Flow* result = flow();
    // One origin for each form of record, or an update in a loop would make them without end.
    const auto made = std::make_shared<std::map<const Constructor*, Origin*>>();
    watch(operands[0], [=, this, &changes](Origin& old) {
      if (old.kind != Is::Data) throw Unfit{span, "it updates a record that it is handed"};
      Origin*& updated = (*made)[old.constructor];
      if (!updated) updated = origin({Is::Data, {}, old.constructor});
      while (updated->parts.size() < old.parts.size()) updated->parts.push_back(flow());
      const std::span<Field> changed = changes.constructor->fields;
      for (std::size_t i = 0; i < old.parts.size(); ++i) {
        const auto place =
            std::ranges::find(changed, old.constructor->fields[i].label, &Field::label);
        connect(place == changed.end() ? old.parts[i] : changes.parts[place - changed.begin()],
                updated->parts[i]);
      }
      add(result, updated);
    });
    return result;
  }

  Flow* compare(Expr& comparison, const std::vector<Flow*>& operands) {
    Flow* both = flow();
    for (Flow* operand : operands) connect(operand, both);

    checks_.emplace_back([this, both, &comparison] {
      sites_.settle(both->origins, comparison.span);
      for (const Origin* each : both->origins) {
        const Site::Shape shape = each->site ? each->site->shape : Site::Shape::Data;
        if (each->kind == Is::Text || shape == Site::Shape::Text) {
          kernels_.compares_text[&comparison] = true;
        } else if (each->kind == Is::Input && shape == Site::Shape::Type) {
          each->site->is_compared = true;
        } else if (each->kind != Is::Term || !is_one_type(*each->use)) {
          throw Unfit{comparison.span, "it compares a type that it builds"};
        }
      }
    });
    return constant(Sort::Bool);
  }

  // --- C++ ---

  Flow* foreign(Foreign& use, Instance& instance) {
    const std::vector<Flow*> operands = evaluate(use.arguments, instance);
    const Intrinsic intrinsic = intrinsic_of(use);
    if (is_comparison_of_types(use)) return compare(use, operands);
    if (only_reads(intrinsic)) return read(use, operands[0]);
    if (intrinsic == Intrinsic::Spell) {
      demand_list(operands[0], Sort::Int, use.span);
      return only(text_);
    }
    if (viewed_by(use)) return view(use, operands[0]);
    if (kernels_.is_question(use)) return ask(use, operands[0]);
    if (intrinsic != Intrinsic::None && !only_builds(intrinsic))
      throw Unfit{use.span, "it has an operation that `constexpr` code lacks"};
    if (is_assumed(use) || sort_of(use) != Sort::Any)
      throw Unfit{use.span, "it asks C++ for something that depends on more than one type"};

    const std::vector<const Type*> types = arrows_of(use.external->type);
    const std::span<Expr*> packed = packed_operands(use);
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const bool is_list =
          std::ranges::count(packed, use.arguments[i]) > 0 || intrinsic == Intrinsic::Pack;
      const Sort element = intrinsic == Intrinsic::ToSequence   ? Sort::Int
                           : types[i]->kind == Type::Kind::List ? sort_of(*types[i]->parts[0])
                                                                : Sort::Any;
      if (is_list) demand_list(operands[i], element, use.span);
      demand(operands[i], intrinsic == Intrinsic::ToWord ? Sort::Int : sort_of(*types[i]),
             use.span);
    }
    return only(origin({.kind = Is::Term, .parts = operands, .use = &use}));
  }

  void demand_list(Flow* list, Sort element, Span span) {
    Flow* cells = flow();
    connect(list, cells);
    Flow* elements = flow();
    demand(cells, Site::Shape::List, span);
    watch(cells, [=, this](Origin& each) {
      if (each.kind == Is::Input) add(elements, input(each.site->element));
      if (each.kind != Is::Data || each.parts.size() != 2) return;
      connect(each.parts[0], elements);
      connect(each.parts[1], cells);
    });
    demand(elements, element, span);
  }

  /// A conversion from C++ is done as the input is read.
  Flow* read(Foreign& use, Flow* operand) {
    const Intrinsic intrinsic = intrinsic_of(use);
    watch(operand, [this, &use, intrinsic](Origin& each) {
      if (each.kind == Is::Input) sites_.convert(*each.site, intrinsic, use.span);
      if (each.kind == Is::Term) throw Unfit{use.span, "it looks into a type that it builds"};
    });
    if (intrinsic != Intrinsic::Codes) return operand;
    Flow* bytes = only(origin({Is::Data, {}, kernels_.program.nil()}));
    add(bytes, origin({Is::Data, {constant(Sort::Int), bytes}, kernels_.program.cons()}));
    return bytes;
  }

  Flow* view(Foreign& use, Flow* type) {
    Flow* result = flow();
    watch(type, [this, &use, result](Origin& each) {
      if (each.kind != Is::Input) throw Unfit{use.span, "it matches a type that it builds"};
      add(result, origin({.kind = Is::View, .use = &use, .site = each.site}));
    });
    return result;
  }

  Flow* ask(Foreign& use, Flow* type) {
    Flow* result = sort_of(use) == Sort::Any ? flow() : constant(sort_of(use));
    watch(type, [this, &use, result](Origin& each) {
      if (each.kind != Is::Input) throw Unfit{use.span, "it asks C++ about a type that it builds"};
      if (Site* answer = sites_.ask(*each.site, use)) add(result, input(answer));
    });
    return result;
  }

  Kernels& kernels_;
  Signature& signature_;
  std::size_t& all_work_;
  std::size_t work_ = 0;
  Sites sites_;
  std::deque<Instance> instances_;
  absl::flat_hash_map<std::pair<std::uint32_t, const Instance*>, Instance*> last_instances_;
  absl::flat_hash_map<const Site*, Origin*> inputs_;
  std::deque<std::function<void()>> pending_;
  /// What can be told only once all flows are complete.
  std::vector<std::function<void()>> checks_;
  std::size_t steps_ = 0;
  Origin* integer_ = origin({Is::Int});
  Origin* truth_ = origin({Is::Bool});
  Origin* text_ = origin({Is::Text});
};

}  // namespace

std::unique_ptr<Signature> analyse(Kernels& kernels, const Variable* entry, std::size_t& work) {
  auto signature = std::make_unique<Signature>();
  FlowAnalysis(kernels, *signature, work).run(entry);
  signature->layout = lay_out_result(kernels, *signature, kernels.value_of(entry)->span);

  return signature;
}

}  // namespace lmf::templates
