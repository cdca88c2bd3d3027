#include <charconv>
#include <cmath>

#include "simpl.hpp"

namespace lmf::simpl {
namespace {

using parse::Token;

class PragmaReader {
 public:
  PragmaReader(parse::Parser& parser, syntax::Program& tree) : parser_(parser), tree_(tree) {}

  void read() {
    if (!parser_.at(Token::Kind::Name)) parser_.expected("a pragma or `#-}`");
    const Token& name = parser_.next();
    if (name.is("Strict") || name.is("Lazy")) {
      set(name, "strategy", name.is("Strict") ? "strict" : "lazy");
    } else if (name.is("StackSize") || name.is("MaxStack")) {
      set(name, "max-stack", whole_number());
    } else if (name.is("HeapSize") || name.is("MaxHeap")) {
      set(name, "max-refs", whole_number());
      // The limit counts what the variables in scope hold, so `simplify` must leave them be.
      set(name, "rounds", "0");
    } else if (name.is("GCThreshold")) {
      set(name, "gc-threshold", percentage());
    } else {
      unknown(name);
    }
  }

 private:
  [[noreturn]] void unknown(const Token& name) {
    Suggestion suggestion(name.text);
    for (const char* known :
         {"Strict", "Lazy", "StackSize", "MaxStack", "HeapSize", "MaxHeap", "GCThreshold"}) {
      suggestion.consider(known);
    }
    parser_.fail(name.span, "there is no pragma " + quote(name.text), suggestion.hint());
  }

  void set(const Token& name, std::string_view option, const std::string& value) {
    tree_.attached<syntax::Pragmas>().settings.push_back(
        {parser_.span_from(name.span), option, tree_.context.arena.copy_text(value)});
  }

  std::string whole_number() {
    parser_.expect("=");
    if (!parser_.at(Token::Kind::Integer)) parser_.expected("a number");
    return std::to_string(parser_.integer());
  }

  /// Of a fraction. Anything from 1 up means that the heap fills before it is collected.
  std::string percentage() {
    parser_.expect("=");
    if (!parser_.at(Token::Kind::Integer)) parser_.expected("a fraction such as `0.7`");
    const Span first = parser_.next().span;
    if (parser_.accept(".")) parser_.next();
    const Span span = parser_.span_from(first);
    const std::string_view text = tree_.context.sources.text_of(span);
    double fraction = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), fraction);
    if (error != std::errc() || end != text.data() + text.size()) {
      parser_.fail(span, quote(text) + " is not a fraction such as `0.7`");
    }
    return std::to_string(std::lround(std::min(fraction, 1.0) * 100));
  }

  parse::Parser& parser_;
  syntax::Program& tree_;
};

}  // namespace

void read_pragmas(parse::Parser& parser, syntax::Program& tree) {
  while (parser.accept("{-#")) {
    while (!parser.accept("#-}")) PragmaReader(parser, tree).read();
  }
}

}  // namespace lmf::simpl
