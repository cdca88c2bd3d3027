// SimPL programs whose results show the order and the number of their effects.
#include "generators.hpp"

namespace lmf::generators {
namespace {

class EffectWriter {
 public:
  explicit EffectWriter(Random& random) : random_(random) {}

  Draft program() {
    references_.emplace_back("log");
    return Draft("let @log = ref 0 in let @result = " + number(5) + " in (result, !log) end end\n");
  }

 private:
  /// What `make` gives with a new name among `names`, which it is told.
  template <class Make>
  Text with_name(std::vector<Text>& names, const Make& make) {
    names.push_back("v" + std::to_string(++count_));
    const Text text = make(Text(names.back()));
    names.pop_back();
    return text;
  }

  Text eager() { return random_.chance(25) ? "@" : ""; }

  Text let(std::vector<Text>& names, const Text& value, int depth) {
    return with_name(names, [&](const Text& name) {
      return form({"let", eager() + name, "=", value, "in", number(depth), "end"});
    });
  }

  Text function(int depth) {
    if (!functions_.empty() && random_.chance(50)) return random_.pick(functions_);
    if (depth > 0 && random_.chance(25)) return form({effect(depth - 1), ";", function(depth - 1)});
    return with_name(numbers_,
                     [&](const Text& name) { return form({"fn", name, "=>", number(depth)}); });
  }

  Text effect(int depth) {
    const Text cell = random_.pick(references_);
    const Text update = form({cell, ":= (!" + cell, "* 3 +", number(depth - 1), ") % 10007"});
    if (!random_.chance(10)) return Draft::offer(update, "()");
    return form({"let @turn = ref 0 in while !turn < 2 do turn := !turn + 1;", update, "end"});
  }

  Text number(int depth) { return Draft::offer(depth > 0 ? compound(depth - 1) : atom(), "1"); }

  Text atom() {
    if (!numbers_.empty() && random_.chance(55)) return random_.pick(numbers_);
    return random_.chance(60) ? "!" + random_.pick(references_) : std::to_string(random_.below(5));
  }

  Text compound(int depth) {
    const auto inner = [&] { return number(depth); };
    switch (random_.below(14)) {
      case 0:
      case 1: return form({effect(depth), ";", inner()});
      case 2:
      case 3: return let(numbers_, inner(), depth);
      case 4: return let(references_, form({"ref", inner()}), depth);
      case 5: return let(functions_, function(depth), depth);
      case 6:
      case 7: return form({function(depth), eager(), inner()});
      case 8: return form({"if", inner(), "<", inner(), "then", inner(), "else", inner()});
      case 9: return form({random_.pick<Text>({"fst", "snd"}), "(", inner(), ",", inner(), ")"});
      case 10: return form({"shd (stl (", inner(), ";;", inner(), ";; rec s => 0 ;; s))"});
      case 11:
        return form(
            {"(rec go => fn n => fn f => fn x => if n = 0 then x else go (n - 1) f (f x)) 2",
             function(depth - 1), inner()});
      default: return form({inner(), random_.pick<Text>({"+", "-"}), inner()});
    }
  }

  Random& random_;
  std::vector<Text> numbers_;
  std::vector<Text> references_;
  std::vector<Text> functions_;
  int count_ = 0;
};

}  // namespace

Draft generate_effects(Random& random) { return EffectWriter(random).program(); }

}  // namespace lmf::generators
