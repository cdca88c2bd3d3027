// The types of `algebraic`, which form a lattice, and the operations of that lattice.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "lmf/syntax/tree.hpp"
#include "lmf/typing/budget.hpp"

namespace lmf::algebraic {

struct Type;
using Parts = std::vector<Type*>;

/// How many definitions enclose a variable. A type without variables has level 0.
using Level = std::uint32_t;
inline constexpr Level all_levels = UINT32_MAX;

/// In the order in which the members of a union or an intersection are shown.
enum class Tag : std::uint8_t {
  /// An unknown, with bounds.
  Variable,
  /// A variable of the signature that is being checked, of which nothing is known.
  Rigid,
  /// The type of what has been reported. It fits everywhere.
  Error,
  Top,
  Bottom,
  /// Above the types whose values `BuiltinId::Same` can compare.
  Comparable,
  Builtin,
  Data,
  /// A synonym whose arguments have no variables. Any other is expanded when it is read.
  Synonym,
  Tuple,
  Record,
  Variant,
  Function,
  /// It stands for its `meaning`, which may contain it. Every cycle passes through one of these.
  Recursive,
  Union,
  Intersection,
};

constexpr Tag dual_of(Tag how) { return how == Tag::Union ? Tag::Intersection : Tag::Union; }

/// A place is positive if values come out of it, and negative if they go in. Those that come out
/// may have any of several types, and those that go in must have all.
constexpr Tag combiner(bool positive) { return positive ? Tag::Union : Tag::Intersection; }

/// How a data type uses a parameter. One that is used in both ways has two parts in the type, for
/// what goes in and what comes out, so that every part of every type has one polarity.
enum class Slot : std::uint8_t { Covariant, Contravariant, In, Out };

struct Label {
  Symbol name;
  Span origin;
  /// Whether it comes from an annotation, and not from a term.
  bool is_written = false;
};

struct Bounds {
  Parts lower;
  Parts upper;

  Parts& toward(bool positive) { return positive ? lower : upper; }
};

struct Type {
  Tag tag;
  syntax::BuiltinId builtin = {};
  /// Whether simplifying could change only what its variables stand for.
  bool is_simplified = false;
  /// Whether a `Recursive` lies within it.
  bool has_recursion = false;
  /// Types with one id are equal. Each `Int` has its own origin, and all have one id.
  std::uint32_t id = 0;
  /// No less than that of any variable in it.
  Level level = 0;
  /// The last search that has met it.
  std::uint32_t search = 0;
  /// The term that makes such a value, or the use that calls for one.
  Span origin = {};
  std::span<Type* const> parts = {};
  /// Of a *row*, that is a record or a variant: in alphabetical order, one for each part. One more
  /// part is the `rest`.
  std::span<const Label> labels = {};
  /// Of a data type, one for each part.
  const Slot* slots = nullptr;
  /// Of a data type, a synonym, or a rigid variable that has a name.
  const syntax::Binder* name = nullptr;
  /// Of a synonym or a recursive type.
  Type* meaning = nullptr;
  /// Of a variable. No bound has a higher level than the variable.
  Bounds* bounds = nullptr;
  /// Of a variant, the `case` that allows only these labels. Simplifying forgets it.
  const syntax::Case* match = nullptr;

  bool is(Tag other) const { return tag == other; }
  bool is_row() const { return is(Tag::Record) || is(Tag::Variant); }
  bool is_variable() const { return is(Tag::Variable) || is(Tag::Rigid); }
  bool is_combination() const { return is(Tag::Union) || is(Tag::Intersection); }
  /// The type that tells about all the labels that this row does not list. Null if it is closed.
  Type* rest() const { return is_row() && parts.size() > labels.size() ? parts.back() : nullptr; }
  /// The part under `label`, or null.
  Type* find(Symbol label) const;
  /// Whether a smaller part `index` makes a larger type.
  bool flips(std::size_t index) const {
    if (slots) return slots[index] == Slot::Contravariant || slots[index] == Slot::In;
    return is(Tag::Function) && index == 0;
  }
};

/// Items with equal keys keep their order, so the first origin is the one that is reported.
template <class T, class KeyOf>
void sort_stably(std::vector<T>& items, const KeyOf& key_of) {
  if (std::ranges::is_sorted(items, {}, key_of)) return;
  std::vector<std::pair<decltype(key_of(items[0])), std::size_t>> order;
  order.reserve(items.size());
  for (const T& each : items) order.emplace_back(key_of(each), order.size());
  std::ranges::sort(order);
  const std::vector<T> unsorted = items;
  for (std::size_t i = 0; i < items.size(); ++i) items[i] = unsorted[order[i].second];
}

/// Also leaves one of those that are equal.
void sort_by_id(Parts& types);

/// `type` without the synonyms and the `as` around it.
Type* unfold(Type* type);

/// Whether the two are made by one constructor. Rows may still differ in their labels.
bool have_one_head(const Type& left, const Type& right);

/// The rest that allows every other label: `Bot` for a record, and `Top` for a variant.
constexpr Tag widest_rest(Tag row) { return row == Tag::Record ? Tag::Bottom : Tag::Top; }

struct Member {
  Label label;
  Type* type;
};

/// Thrown where work passes `Types::allowance`.
struct TooLarge {};

class Types {
 public:
  explicit Types(Context& context);

  /// Its lists are copied, and what follows from its parts is filled in.
  Type* make(Type type);
  Type* with_parts(const Type& shape, const Parts& parts);
  Type* variable(Level level);
  Type* atom(Tag tag, Span origin = {}) { return make({.tag = tag, .origin = origin}); }
  Type* builtin(syntax::BuiltinId id, Span origin, const Parts& parts = {});
  Type* function(Type* from, Type* to, Span origin);
  Type* row(Tag tag, std::vector<Member> members, Type* rest, Span origin);
  /// The union or the intersection of `parts`, as they are.
  Type* combine(Tag how, const Parts& parts);

  using Copies = std::unordered_map<const Type*, Type*>;
  /// `type` with what `copies` has for each variable above `kept`, or else a new one of `level`.
  Type* copy(Type* type, Level kept, Level level, Copies& copies);

  // The lattice. What these make is shared, so that a walk over recursive types comes to an end.

  struct Search {
    /// A variable above this level brings its bounds with it.
    Level bounds_above = all_levels;
    bool expands_synonyms = true;
  };
  /// The types that `type` is the union or the intersection of, each once.
  Parts members(Type* type, Tag how, Search search);
  /// The same union or intersection, with one member for each constructor wherever that is exact.
  Parts merge(const Parts& members, Tag how);
  /// A union or an intersection with its members merged. It may then be neither.
  Type* collapse(Type* combination);
  /// `row` with `members` in the place of what it has under their labels.
  Type* overlay(std::vector<Member> members, const Type& row);
  Type* shared_row(Tag tag, std::vector<Member> members, Type* rest, Span origin);
  /// Call between declarations, whose types have nothing to share.
  void forget_shared() { shared_.clear(); }

  void spend_on_visit();
  void spend_on_part();

  typing::Budget budget;
  /// If it is set, work is taken from here and not from `budget`.
  std::optional<std::int64_t> allowance;
  Type* top;
  Type* bottom;
  Type* error;

 private:
  std::uint32_t id_for(const Type& type);
  Type* share(Type* type);
  Type* shared_combination(Tag how, Parts parts);
  Type* merge_parts(std::span<Type* const> alike, Tag how);
  void merge_rows(std::span<Type* const> rows, Tag how, Parts& merged);
  Type* merge_labels(const Parts& rows, Tag how);

  Context& context_;
  std::uint32_t id_count_ = 0;
  std::uint32_t search_count_ = 0;
  /// The ids of the types without parts.
  std::map<std::pair<Tag, std::uint32_t>, std::uint32_t> atom_ids_;
  std::deque<Bounds> bounds_;
  std::map<std::vector<std::uint32_t>, Type*> shared_;
};

std::vector<Member> members_of(const Type& row);

}  // namespace lmf::algebraic
