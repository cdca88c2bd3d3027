#include "lmf/cpp/print.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <span>

#include "lmf/cpp/names.hpp"
#include "lmf/doc.hpp"

namespace lmf::cpp {
namespace {

/// How tightly an expression holds together. Comparisons share a level with what is looser, since
/// a template argument needs parentheses around any of them.
enum class Binding : std::uint8_t { Assignment, Loose, Sum, Product, Tight };

Binding binding_of(const Node& node) {
  if (node.kind() == Node::Kind::Conditional) return Binding::Loose;
  if (node.kind() != Node::Kind::Binary) return Binding::Tight;
  const std::string& symbol = node.text();
  if (symbol == "+" || symbol == "-") return Binding::Sum;
  if (symbol == "*" || symbol == "/" || symbol == "%") return Binding::Product;
  const bool assigns = symbol == "=" || (symbol.size() == 2 && symbol[1] == '=' &&
                                         symbol.find_first_of("+-*/%") == 0);
  return assigns ? Binding::Assignment : Binding::Loose;
}

bool is_bitwise(std::string_view symbol) {
  return symbol == "&" || symbol == "|" || symbol == "^" || symbol == "<<" || symbol == ">>";
}

bool is_cast(const Node& node) {
  return node.kind() == Node::Kind::Call && node.parts().size() == 2 && node.parts()[0].is_name() &&
         is_among(" word unsigned_word wide_word bool char int unsigned ", node.parts()[0].text());
}

/// As a template argument, `word(bool(b) ? 1 : 0)` starts as the type of a function does.
bool reads_as_declaration(const Node& call) {
  if (!is_cast(call)) return false;
  const Node* first = &call.parts()[1];
  while (first->kind() == Node::Kind::Binary || first->kind() == Node::Kind::Conditional)
    first = first->parts().data();
  return is_cast(*first) && first->parts()[1].is_name();
}

Binding tighter(Binding binding) { return static_cast<Binding>(static_cast<int>(binding) + 1); }

constexpr const char* own_lines_resume = "#line 0";

class Printer {
 public:
  Doc item(const Item& item) {
    if (!item.origin) return declaration(item);
    const std::string one_line =
        absl::StrJoin(absl::StrSplit(layout(declaration(item), UINT16_MAX), '\n'), " ");
    return all({text(absl::StrCat("#line ", item.origin->line, " \"", item.origin->file, "\"")),
                docs_.hard_line(), text(one_line), docs_.hard_line(), text(own_lines_resume)});
  }

 private:
  Doc declaration(const Item& item) {
    using enum Item::Kind;
    switch (item.kind) {
      case Gap:
      case Namespace: return nullptr;
      case Comment: return text("// " + item.name);
      case Directive: return text("#" + item.name);
      case Text: return text(item.name);
      case Using: return statement("using ", item.value);
      case UsingNamespace: return statement("using namespace ", item.value);
      case NamespaceAlias: return statement("namespace " + item.name + " = ", item.value);
      case Class: return templated(item, class_head(item), class_body(item));
      case Alias: return templated(item, text("using " + item.name), initializer(item.value));
      case Variable: return templated(item, declarator(item), initializer(item.value));
      case Function:
        return templated(item,
                         all({declarator(item), parameters("(", item.function_parameters, ")")}),
                         item.body    ? block(*item.body)
                         : item.value ? statement(" -> ", item.value)
                                      : text(";"));
      case Assertion:
        return all({text("static_assert"),
                    list("(", {node(item.value), text('"' + item.name + '"')}, ");")});
      case Evaluate: return statement("", item.value);
      case Return: return statement("return ", item.value);
      case If: return choice(item);
      case While:
        return all(
            {item.value ? all({text("while ("), node(item.value), text(")")}) : text("for (;;)"),
             block(*item.body)});
    }
    return nullptr;
  }

  Doc text(std::string_view text) { return docs_.text(text); }
  Doc all(std::initializer_list<Doc> parts) { return docs_.concat(parts); }

  Doc choice(const Item& item) {
    const Doc first = all({text("if ("), node(item.value), text(")"), block(*item.body)});
    if (item.otherwise.empty()) return first;
    const bool is_chain = item.otherwise.size() == 1 && item.otherwise[0].kind == Item::Kind::If;
    return is_chain ? all({first, text(" else "), choice(item.otherwise[0])})
                    : all({first, text(" else"), block(item.otherwise)});
  }

  Doc list(std::string_view open, const std::vector<Doc>& parts, std::string_view close) {
    // Each part that does not fit starts a new line, and the others fill theirs.
    std::vector<Doc> filled;
    for (const Doc part : parts) {
      if (!filled.empty()) filled.push_back(text(","));
      filled.push_back(filled.empty() ? part : docs_.group(all({docs_.line(), part})));
    }
    return all({text(open), docs_.nest(4, docs_.concat(filled)), text(close)});
  }

  // --- Declarations ---

  Doc lines(const Items& items) {
    std::vector<Doc> parts;
    for (const Item& each : items) parts.insert(parts.end(), {docs_.hard_line(), item(each)});
    return docs_.concat(parts);
  }

  Doc block(const Items& items) {
    if (items.empty()) return text(" {}");
    return all({text(" {"), docs_.nest(2, lines(items)), docs_.hard_line(), text("}")});
  }

  Doc statement(std::string_view opening, const Node& value) {
    return all({text(opening), node(value), text(";")});
  }

  Doc initializer(const Node& value) { return value ? statement(" = ", value) : text(";"); }

  Doc parameters(std::string_view open, const Parameters& declared, std::string_view close) {
    std::vector<Doc> parts;
    for (const auto& [kind, name, is_pack, initial, extent] : declared) {
      const std::string declarator =
          extent.empty() ? name : absl::StrCat("(&", name, ")[", extent, "]");
      parts.push_back(
          all({text(kind + (is_pack ? "..." : "") + (name.empty() ? "" : " " + declarator)),
               initial ? all({text(" = "), node(initial, Binding::Sum)}) : nullptr}));
    }
    return list(open, parts, close);
  }

  Doc templated(const Item& item, Doc head, Doc rest) {
    if (!item.parameters) return all({head, rest});
    const bool is_class = item.kind == Item::Kind::Class;
    return all({parameters("template <", *item.parameters, ">"),
                docs_.group(all({docs_.line(), head, is_class ? nullptr : rest})),
                is_class ? rest : nullptr});
  }

  Doc specialized(const Item& item) {
    return all({text(item.name), item.pattern ? arguments(*item.pattern) : nullptr});
  }

  Doc declarator(const Item& item) { return all({text(item.specifiers + " "), specialized(item)}); }

  Doc class_head(const Item& item) { return all({text("struct "), specialized(item)}); }

  Doc class_body(const Item& item) {
    if (!item.body) return text(";");
    const Doc base =
        item.value ? docs_.group(docs_.nest(4, all({docs_.line(), text(": "), scope(item.value)})))
                   : nullptr;
    return all({base, block(*item.body), text(";")});
  }

  // --- Types and expressions ---

  std::vector<Doc> each(std::span<const Node> nodes, Binding least) {
    std::vector<Doc> parts;
    for (const Node& part : nodes) parts.push_back(node(part, least));
    return parts;
  }

  Doc arguments(std::span<const Node> nodes) { return list("<", each(nodes, Binding::Sum), ">"); }

  Doc node(const Node& printed, Binding least = Binding::Assignment) {
    const bool is_type = printed.kind() == Node::Kind::Type || printed.kind() == Node::Kind::Alias;
    const Doc bare = is_type ? all({text("typename "), scope(printed)}) : scope(printed);
    return binding_of(printed) < least ? all({text("("), bare, text(")")}) : bare;
  }

  /// `printed` as it stands before `::`, where a type takes no `typename`.
  Doc scope(const Node& printed) {
    using enum Node::Kind;
    if (printed.is_name()) return text(printed.text());
    if (printed.kind() == Verbatim) return filled_in(printed);
    const Node& head = printed.parts()[0];
    const std::span<const Node> rest = std::span(printed.parts()).subspan(1);
    switch (printed.kind()) {
      case Instance: return all({scope(head), arguments(rest)});
      case Call:
        return all(
            {reads_as_declaration(printed) ? text("static_cast<" + head.text() + ">") : scope(head),
             list("(", each(rest, Binding::Loose), ")")});
      case Braces:
        return all({head ? node(head) : nullptr, list("{", each(rest, Binding::Loose), "}")});
      case Index: return all({scope(head), text("["), node(rest[0]), text("]")});
      case Field: return all({scope(head), text("." + printed.text())});
      case Template: return all({scope(head), text("::template " + printed.text())});
      case Alias: return all({scope(head), text("::template " + printed.text()), arguments(rest)});
      case Unary: return all({text(printed.text()), node(head, Binding::Tight)});
      case Binary: {
        // Compilers warn of any operator within an operand of these, unless it has parentheses.
        if (is_bitwise(printed.text())) {
          return all({node(head, Binding::Tight), text(" " + printed.text() + " "),
                      node(rest[0], Binding::Tight)});
        }
        const Binding own = binding_of(printed);
        return all({node(head, own > Binding::Loose ? own : Binding::Sum),
                    text((printed.text() == "," ? "" : " ") + printed.text() + " "),
                    node(rest[0], tighter(own))});
      }
      case Conditional:
        return all({node(head, head.kind() == Binary ? Binding::Loose : Binding::Sum), text(" ? "),
                    node(rest[0], Binding::Sum), text(" : "), node(rest[1], Binding::Sum)});
      case Total:
        return all({text("("), node(rest[0], Binding::Tight), text(" + ... + "),
                    node(head, Binding::Tight), text(")")});
      case Expansion: return all({node(head, Binding::Tight), text("...")});
      default: return all({scope(head), text("::" + printed.text())});
    }
  }

  Doc filled_in(const Node& printed) {
    const std::string_view code = printed.text();
    const std::size_t count = printed.parts().size();
    std::vector<Doc> parts;
    std::size_t copied = 0;
    for (std::size_t at = code.find('$'); at != std::string_view::npos;
         at = code.find('$', at + 1)) {
      std::size_t end = at + 1;
      std::size_t number = 0;
      while (end < code.size() && absl::ascii_isdigit(code[end]) && number <= count)
        number = 10 * number + (code[end++] - '0');
      if (number < 1 || number > count) continue;
      parts.push_back(text(code.substr(copied, at - copied)));
      parts.push_back(node(printed.parts()[number - 1], Binding::Tight));
      copied = end;
    }
    parts.push_back(text(code.substr(copied)));
    return docs_.concat(parts);
  }

  DocBuilder docs_;
};

}  // namespace

std::string print(const Items& items) {
  std::string text;
  for (const Item& item : items) {
    // A namespace may hold a whole program, whose document is better not built all at once.
    if (item.kind == Item::Kind::Namespace) {
      text.append("namespace " + item.name + " {\n")
          .append(print(*item.body))
          .append("}  // namespace " + item.name + "\n");
    } else {
      text.append(layout(Printer().item(item))).append("\n");
    }
  }
  return text;
}

std::string with_line_numbers(std::string file, const std::string& name) {
  if (file.find(own_lines_resume) == std::string::npos) return file;
  std::vector<std::string> lines = absl::StrSplit(file, '\n');
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (absl::StripLeadingAsciiWhitespace(lines[i]) == own_lines_resume)
      lines[i] = absl::StrCat("#line ", i + 2, " \"", name, "\"");
  }
  return absl::StrJoin(lines, "\n");
}

}  // namespace lmf::cpp
