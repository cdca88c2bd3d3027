#include "types.hpp"

namespace lmf::generators {
namespace {

constexpr const char* library = R"(
data Maybe a = Nothing | Just a;
data Stream a = More a ~(Stream a);
mix a b = (a % 1000003 * 31 + b % 1000003) % 1000003;
map f xs = case xs of | [] -> [] | x :: t -> f x :: map f t;
filter p [] = [];
filter p (x :: t) = if p x then x :: filter p t else filter p t;
foldr f z xs = case xs of | [] -> z | x :: t -> f x (foldr f z t);
foldl f z xs = case xs of | [] -> z | x :: t -> foldl f (f z x) t;
upto n = if n <= 0 then [] else n :: upto (n - 1);
compose f g x = f (g x);
twice f = \x -> f (f x);
first a b = a;
choose c a b = if c then a else b;
iterate f x = More x (iterate f (f x));
take n s = if n <= 0 then [] else case s of | More x t -> x :: take (n - 1) t;
dInt n = n % 1000003;
dBool b = if b then 1 else 2;
dString s = case s of | "" -> 1 | "a" -> 2 | "b" -> 3 | "ab" -> 4 | "ba" -> 5 | "aa" -> 6 | _ -> 7;
dList d xs = foldl (\h x -> mix h (d x)) 3 xs;
dPair d e p = case p of | (a, b) -> mix (d a) (e b);
dMaybe d m = maybe 5 d m;
dStream d s = dList d (take 3 s);
dFunction x d f = d (f x);
)";

}  // namespace

Universe::Universe(Random& random, bool has_data) : random_(random) {
  for (std::size_t index = 0, count = has_data ? random.below(3) : 0; index < count; ++index) {
    std::vector<Constructor> alternatives(1 + random.below(5));
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
      alternatives[i].name = "D" + std::to_string(index) + static_cast<char>('a' + i);
      for (std::size_t fields = random.below(4); fields > 0; --fields) {
        const bool recurs = i > 0 && random.chance(30);
        alternatives[i].fields.push_back(recurs ? Type{Kind::Data, {}, index} : any_type(1));
        alternatives[i].lazy.push_back(random.chance(25));
      }
    }
    declared_.push_back(std::move(alternatives));
  }
}

std::string Universe::prelude() const {
  std::string text = library;
  for (std::size_t i = 0; i < declared_.size(); ++i) text += declaration(i);
  return text;
}

std::string Universe::declaration(std::size_t index) const {
  const Type type{Kind::Data, {}, index};
  std::string data = "data " + name(type);
  std::string function = digest(type) + " v = case v of";
  int tag = 0;
  for (const auto& [constructor, fields, lazy] : declared_[index]) {
    data += (tag == 0 ? " = " : " | ") + constructor;
    function += " | " + constructor;
    std::string sum = std::to_string(++tag);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const std::string field = " f" + std::to_string(i);
      data += (lazy[i] ? " ~" : " ") + name(fields[i]);
      function += field;
      const std::string part = form({digest(fields[i]) + field});
      sum = form({"mix", sum, part});
    }
    function += " -> " + sum;
  }
  return data + ";\n" + function + ";\n";
}

Type Universe::any_type(int depth) {
  const auto part = [&] { return any_type(depth - 1); };
  switch (random_.below(depth > 0 ? 15 : 8)) {
    case 0:
    case 1: return {Kind::Bool};
    case 2: return {Kind::String};
    case 3:
      if (declared_.empty()) break;
      return {Kind::Data, {}, random_.below(declared_.size())};
    case 8:
    case 9: return {Kind::List, {part()}};
    case 10: return {Kind::Pair, {part(), part()}};
    case 11:
    case 12: return {Kind::Function, {part(), part()}};
    case 13: return {Kind::Maybe, {part()}};
    case 14: return {Kind::Stream, {part()}};
    default: break;
  }
  return {Kind::Int};
}

std::vector<Constructor> Universe::constructors(const Type& type) const {
  switch (type.kind) {
    case Kind::Maybe: return {{"Nothing"}, {"Just", type.parts}};
    case Kind::Stream: return {{"More", {type.parts[0], type}}};
    case Kind::Data: return declared_[type.index];
    default: return {};
  }
}

Text Universe::labelled(const Type& type, const char* between,
                        Text (Universe::*of)(const Type&) const) const {
  Text text;
  for (std::size_t i = 0; i < type.parts.size(); ++i)
    text.append(i > 0 ? ", " : "")
        .append(type.label(i) + between)
        .append((this->*of)(type.parts[i]));
  return text;
}

std::string Universe::name(const Type& type) const {
  switch (type.kind) {
    case Kind::Int: return "Int";
    case Kind::Bool: return "Bool";
    case Kind::String: return "String";
    case Kind::List: return "[" + name(type.parts[0]) + "]";
    case Kind::Pair: return "(" + name(type.parts[0]) + ", " + name(type.parts[1]) + ")";
    case Kind::Function: return "(" + name(type.parts[0]) + " -> " + name(type.parts[1]) + ")";
    case Kind::Maybe: return "(Maybe " + name(type.parts[0]) + ")";
    case Kind::Stream: return "(Stream " + name(type.parts[0]) + ")";
    case Kind::Box: return "(Box " + name(type.parts[0]) + ")";
    case Kind::Record: return "{" + labelled(type, " : ", &Universe::name) + "}";
    case Kind::Variant: return "<" + labelled(type, " : ", &Universe::name) + ">";
    case Kind::Data: break;
  }
  return "D" + std::to_string(type.index);
}

std::string Universe::simplest(const Type& type) const {
  switch (type.kind) {
    case Kind::Int: return "1";
    case Kind::Bool: return "True";
    case Kind::String: return "\"a\"";
    case Kind::List: return "[]";
    case Kind::Pair: return "(" + simplest(type.parts[0]) + ", " + simplest(type.parts[1]) + ")";
    case Kind::Function: return "(\\u -> " + simplest(type.parts[1]) + ")";
    case Kind::Maybe: return "Nothing";
    case Kind::Stream: return "(iterate (\\u -> u) " + simplest(type.parts[0]) + ")";
    case Kind::Box: return "(Full " + simplest(type.parts[0]) + ")";
    case Kind::Record: return "{" + labelled(type, " = ", &Universe::simplest) + "}";
    case Kind::Variant: return "(#" + type.label(0) + " " + simplest(type.parts[0]) + ")";
    case Kind::Data: break;
  }
  const Constructor& base = declared_[type.index].front();
  std::string text = "(" + base.name;
  for (const Type& field : base.fields) text += " " + simplest(field);
  return text + ")";
}

std::string Universe::digest(const Type& type) const {
  switch (type.kind) {
    case Kind::List: return "(dList " + digest(type.parts[0]) + ")";
    case Kind::Pair: return "(dPair " + digest(type.parts[0]) + " " + digest(type.parts[1]) + ")";
    case Kind::Function:
      return "(dFunction " + simplest(type.parts[0]) + " " + digest(type.parts[1]) + ")";
    case Kind::Maybe: return "(dMaybe " + digest(type.parts[0]) + ")";
    case Kind::Stream: return "(dStream " + digest(type.parts[0]) + ")";
    case Kind::Data: return "digest" + std::to_string(type.index);
    default: return "d" + name(type);
  }
}

}  // namespace lmf::generators
