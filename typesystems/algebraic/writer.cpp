#include "lmf/typing/writer.hpp"

#include <algorithm>
#include <set>

#include "notation.hpp"

namespace lmf::algebraic {

using namespace syntax;
using typing::Form;

class TypeWriter::Pen {
 public:
  Pen(TypeWriter& owner, typing::Budget* budget)
      : writer(owner.program_, budget), registry_(owner.registry_), program_(owner.program_) {}

  Node* write_whole(Type* type, std::size_t size) {
    writer.allow(size);
    root_ = type;
    return write(type, true);
  }

  typing::Writer writer;

 private:
  Node* write(Type* type, bool positive) {
    if (Node* elided = writer.elision()) return elided;
    switch (type->tag) {
      case Tag::Variable:
      case Tag::Rigid:
        order_.try_emplace(type, order_.size());
        return writer.assemble(
            {.form = type->name ? Form::Rigid : Form::Variable, .name = type->name}, {}, type);
      case Tag::Error: return writer.assemble({Form::Error}, {}, nullptr);
      case Tag::Top: return program_.call({}, BuiltinId::TopType);
      case Tag::Bottom: return program_.call({}, BuiltinId::BottomType);
      case Tag::Comparable:
        return program_.use(program_.bind(program_.context.intern("Comparable"), {}), {});
      case Tag::Builtin: return compound({Form::Builtin, type->builtin}, *type, positive);
      case Tag::Data: return data(*type, positive);
      case Tag::Synonym:
        return compound({.form = Form::Synonym, .name = type->name}, *type, positive);
      case Tag::Tuple: return compound({Form::Tuple}, *type, positive);
      case Tag::Function: return compound({Form::Function}, *type, positive);
      case Tag::Record:
      case Tag::Variant: return row(*type, positive);
      case Tag::Recursive: return recursive(*type, positive);
      case Tag::Union:
      case Tag::Intersection: break;
    }
    return combination(*type, positive);
  }

  Node* compound(const typing::Head& head, const Type& type, bool positive) {
    std::vector<Node*> parts;
    for (std::size_t i = 0; i < type.parts.size() && !writer.has_enough(head, i); ++i) {
      Type* part = type.parts[i];
      // Only a variable can be written as a rest. One that occurs once says the same as this.
      const bool is_free =
          type.is_row() && i == type.labels.size() && part->is(positive ? Tag::Bottom : Tag::Top);
      parts.push_back(is_free ? writer.assemble({Form::Variable}, {}, &free_rests_.emplace_back())
                              : write(part, positive != type.flips(i)));
    }
    return writer.assemble(head, parts, nullptr);
  }

  Node* row(const Type& type, bool positive) {
    std::vector<Symbol> labels;
    for (const Label& each : type.labels) labels.push_back(each.name);
    return compound({.form = type.is(Tag::Record) ? Form::Record : Form::Variant, .labels = labels},
                    type, positive);
  }

  Node* combined(Tag how, Node* left, Node* right) {
    const char* name = how == Tag::Union ? construct::unions : construct::intersections;
    return writer.assemble({.form = Form::Extension, .construct = registry_.constructs.find(name)},
                           {left, right}, nullptr);
  }

  /// Variables that have been written come first, so that `a | b` is not `b | a`.
  Node* combination(const Type& type, bool positive) {
    Parts members(type.parts.begin(), type.parts.end());
    sort_stably(members, [&](const Type* each) {
      const auto found = order_.find(each);
      return std::pair(!each->is_variable(), found == order_.end() ? SIZE_MAX : found->second);
    });
    Node* written = write(members[0], positive);
    for (std::size_t i = 1; i < members.size() && !writer.has_enough({Form::Tuple}, i + 1); ++i)
      written = combined(type.tag, written, write(members[i], positive));
    return written;
  }

  Node* recursive(Type& type, bool positive) {
    const auto use = [&](Binder* name) {
      return writer.assemble({.form = Form::Rigid, .name = name}, {}, name);
    };
    if (Binder* name = open_[&type]) {
      used_.insert(&type);
      return use(name);
    }
    if (depth_ == names_.size()) {
      const std::string name = "r" + (depth_ > 0 ? std::to_string(depth_) : "");
      names_.push_back(program_.bind(program_.context.intern(name), {}));
    }
    open_[&type] = names_[depth_++];
    Node* body = write(type.meaning, positive);
    open_[&type] = nullptr;
    --depth_;
    if (used_.erase(&type) == 0) return body;
    Node* name = program_.make<Bind>({}, use(names_[depth_])->cast<Variable>().binder);
    return program_.make<Extension>(
        {}, registry_.constructs.find(construct::recursion),
        program_.context.arena.copy({Part{Sort::Type, name}, Part{Sort::Type, body}}));
  }

  // An invariant parameter has two parts, and only one type can be written for it.

  /// Where no one type will do, `T A | T B` is the `T` that takes `A & B` and gives `A | B`.
  Node* data(const Type& type, bool positive) {
    using Argument = std::pair<Type*, bool>;
    std::vector<Argument> taken;
    std::vector<Argument> given;
    for (std::size_t i = 0; i < type.parts.size(); ++i) {
      Argument first(type.parts[i], positive != type.flips(i));
      Argument second = type.slots[i] == Slot::In ? Argument(type.parts[++i], positive) : first;
      Type* one =
          positive ? between(first.first, second.first) : between(second.first, first.first);
      if (one) first = second = one == first.first ? first : second;
      taken.push_back(first);
      given.push_back(second);
    }
    const auto applied = [&](const std::vector<Argument>& arguments) {
      std::vector<Node*> parts;
      parts.reserve(arguments.size());
      for (const auto& [each, polarity] : arguments) parts.push_back(write(each, polarity));
      return writer.assemble({.form = Form::Data, .name = type.name}, parts, nullptr);
    };
    Node* written = applied(taken);
    return taken == given ? written : combined(combiner(positive), written, applied(given));
  }

  /// The one type that a negative and a positive part come to, or null. `a` and `a | Int` come to
  /// `a | Int`, provided that `a` is given out nowhere else.
  Type* between(Type* input, Type* output) {
    std::set<std::pair<const Type*, const Type*>> assumed;
    if (are_alike(input, output, assumed)) return output;
    const auto is_only_home = [&](Type* variable, const Type* whole, bool positive) {
      return variable->bounds && whole->is(combiner(positive)) &&
             std::ranges::count(whole->parts, variable) > 0 && homes_of(variable, positive) == 1;
    };
    if (is_only_home(input, output, true)) return output;
    return is_only_home(output, input, false) ? input : nullptr;
  }

  bool are_alike(Type* left, Type* right, std::set<std::pair<const Type*, const Type*>>& assumed) {
    program_.context.check_stack({});
    left = unfold(left);
    right = unfold(right);
    if (left->id == right->id || !assumed.emplace(left, right).second) return true;
    const auto is_same_label = [](const Label& a, const Label& b) { return a.name == b.name; };
    return (left->is_combination() ? left->tag == right->tag : have_one_head(*left, *right)) &&
           std::ranges::equal(left->labels, right->labels, is_same_label) &&
           std::ranges::equal(left->parts, right->parts,
                              [&](Type* a, Type* b) { return are_alike(a, b, assumed); });
  }

  /// How many types have `variable` as a part at a place of this polarity.
  std::size_t homes_of(const Type* variable, bool positive) {
    if (counted_root_ != root_) count_homes();
    return homes_[{variable, positive}];
  }

  void count_homes() {
    counted_root_ = root_;
    homes_.clear();
    for (std::vector<std::pair<const Type*, bool>> pending{{root_, true}}; !pending.empty();) {
      const auto [type, positive] = pending.back();
      pending.pop_back();
      if (homes_[{type, positive}]++ > 0) continue;
      if (type->is(Tag::Recursive)) pending.emplace_back(type->meaning, positive);
      for (std::size_t i = 0; i < type->parts.size(); ++i)
        pending.emplace_back(type->parts[i], positive != type->flips(i));
    }
  }

  const Registry& registry_;
  Program& program_;
  Type* root_ = nullptr;
  Type* counted_root_ = nullptr;
  std::map<std::pair<const Type*, bool>, std::size_t> homes_;
  std::unordered_map<const Type*, std::size_t> order_;
  /// Only their addresses count.
  std::deque<char> free_rests_;
  /// The recursive types that are being written, with a name for each depth of them.
  std::unordered_map<const Type*, Binder*> open_;
  std::set<const Type*> used_;
  std::vector<Binder*> names_;
  std::size_t depth_ = 0;
};

Node* TypeWriter::publish(Type* type) {
  Pen pen(*this, &types_.budget);
  Node* body = pen.write_whole(type, typing::max_type_size);
  if (pen.writer.was_cut_short()) types_.budget.refuse();
  pen.writer.name_unknowns();
  return pen.writer.quantify(body);
}

std::vector<Node*> TypeWriter::write_together(const Parts& types, std::size_t size) {
  Pen pen(*this, nullptr);
  std::vector<Node*> nodes;
  for (Type* each : types) nodes.push_back(pen.write_whole(each, size));
  pen.writer.name_unknowns();
  return nodes;
}

}  // namespace lmf::algebraic
