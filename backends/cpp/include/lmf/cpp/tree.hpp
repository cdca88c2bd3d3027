// The C++ that a backend writes, as a tree. `print.hpp` turns it into text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lmf::cpp {

/// A type, a template or an expression. It is immutable, and cheap to copy.
class Node {
 public:
  enum class Kind : std::uint8_t {
    Name,
    /// `head<rest...>`, `head(rest...)`, `head{rest...}` and `head[rest]`. Braces may lack a head.
    Instance,
    Call,
    Braces,
    Index,
    /// `head::text`, as a value, a type or a template; and the type `head::text<rest...>`.
    Value,
    Type,
    Template,
    Alias,
    /// `head.text`.
    Field,
    /// The operator `text` on one or two parts; `?:` on three.
    Unary,
    Binary,
    Conditional,
    /// `head...`.
    Expansion,
    /// `(rest + ... + head)`.
    Total,
    /// The user's C++ in `text`, with the parts in place of `$1`, `$2` and so on.
    Verbatim,
  };

  /// What holds of a node if it holds of any name within it.
  struct Facts {
    /// It mentions a template parameter. What does not is evaluated as the header is read.
    bool dependent = false;
    /// It mentions a name that only its own template can see.
    bool local = false;
    /// It mentions a pack that it does not expand.
    bool unexpanded = false;
  };

  /// No node at all.
  Node() = default;
  Node(Kind kind, std::string text, std::vector<Node> parts, Facts facts);
  Node(Kind kind, std::string text, std::vector<Node> parts)
      : Node(kind, std::move(text), std::move(parts), Facts()) {}

  explicit operator bool() const { return data_ != nullptr; }
  bool operator==(const Node& other) const;

  Kind kind() const { return data_->kind; }
  const std::string& text() const { return data_->text; }
  const std::vector<Node>& parts() const { return data_->parts; }
  const Facts& facts() const { return data_->facts; }
  bool is_name() const { return kind() == Kind::Name; }

  /// The number of nodes, and the most on one path.
  std::size_t size() const { return data_->size; }
  int nesting() const { return data_->nesting; }
  /// Whether reading it may instantiate a template.
  bool instantiates() const { return data_->instantiates; }
  bool mentions(std::string_view name) const;

 private:
  struct Data {
    Kind kind;
    std::string text;
    std::vector<Node> parts;
    Facts facts;
    std::size_t size = 1;
    int nesting = 0;
    bool instantiates = false;
  };
  std::shared_ptr<const Data> data_;
};

using Nodes = std::vector<Node>;

Nodes operator+(Nodes first, const Nodes& second);

/// A name or a literal that means the same everywhere.
Node name(std::string text);
/// A name within a template, as a parameter is.
Node local(std::string text, bool dependent = true);
Node pack(std::string text);
Node integer(std::int64_t value);
Node boolean(bool value);

Node instance(Node head, const Nodes& arguments);
Node instance(std::string head, const Nodes& arguments);
Node call(Node head, const Nodes& arguments);
Node call(std::string head, const Nodes& arguments);
Node braces(Node head, const Nodes& elements);
Node index(Node array, Node place);
Node field(Node object, std::string member);

Node value_in(Node scope, std::string member = "value");
Node type_in(Node scope, std::string member = "type");
Node template_in(Node scope, std::string member);
Node alias_in(Node scope, std::string member, const Nodes& arguments);

Node unary(std::string symbol, Node operand);
Node binary(Node left, std::string symbol, Node right);
Node conditional(Node condition, Node yes, Node no);
Node expansion(Node pattern);
Node total(Node start, Node pattern);
Node count_of(const Node& pack);
Node verbatim(std::string code, Nodes arguments);

/// A parameter of a template or of a function.
struct Parameter {
  /// As in `class`, `word` or `template <class...> class`.
  std::string kind;
  std::string name = {};
  bool is_pack = false;
  Node initial = {};
  /// For a reference to an array, its size.
  std::string extent = {};
};

using Parameters = std::vector<Parameter>;

Parameters operator+(Parameters first, const Parameters& second);

/// A declaration or a statement.
struct Item {
  enum class Kind : std::uint8_t {
    /// An empty line, a comment of one line, and a line of the preprocessor.
    Gap,
    Comment,
    Directive,
    Namespace,
    /// `using value;`, `using namespace value;` and `namespace name = value;`.
    Using,
    UsingNamespace,
    NamespaceAlias,
    /// Derives from `value`, if there is one.
    Class,
    Alias,
    Variable,
    /// One that is only declared may have `value` as its trailing return type.
    Function,
    /// That `value` holds; `name` is the message.
    Assertion,
    /// The expression `value`, for its effect.
    Evaluate,
    Return,
    /// Runs `body` if `value` holds, and else `otherwise`.
    If,
    /// Runs `body` while `value` holds; for ever if there is none.
    While,
    /// Declarations that are already text, in `name`.
    Text,
  };

  Kind kind;
  std::string name = {};
  Node value = {};
  /// Without one, a class or a function is only declared.
  std::optional<std::vector<Item>> body = {};
  std::vector<Item> otherwise = {};
  /// What stands before the name of a variable or a function, as in `static constexpr word`.
  std::string specifiers = {};
  Parameters function_parameters = {};
  /// For a template, its parameters; and for a specialization, the arguments that it matches.
  std::optional<Parameters> parameters = {};
  std::optional<Nodes> pattern = {};
  /// The place in the program's source where the compiler is to report its errors.
  struct Origin {
    std::string file;
    std::uint32_t line;
  };
  std::optional<Origin> origin = {};

  Item&& for_any(Parameters of_template) &&;
  Item&& matching(Nodes arguments) &&;
};

using Items = std::vector<Item>;

void append(Items& items, Items more);

Item gap();
Item comment(std::string text);
Item directive(std::string text);
Item text(std::string declarations);
Item in_namespace(std::string name, Items body);
Item using_name(Node qualified);
Item using_namespace(std::string name);
Item declare_class(std::string name);
Item define_class(std::string name, Items members, Node base = {});
Item alias(std::string name, Node type);
Item variable(std::string specifiers, std::string name, Node initial);
Item function(std::string specifiers, std::string name, Parameters parameters,
              std::optional<Items> body);
/// `message` is already escaped.
Item assertion(Node condition, std::string message);
Item evaluate(Node expression);
Item assign(Node target, Node value);
Item return_value(Node value);
Item if_else(Node condition, Items yes, Items no = {});
Item while_loop(Node condition, Items body);

}  // namespace lmf::cpp
