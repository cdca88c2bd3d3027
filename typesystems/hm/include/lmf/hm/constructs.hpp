// The syntax that `hm` adds to `.nri`, and how to read the nodes that it gives.
#pragma once

#include <string_view>
#include <vector>

#include "lmf/registry.hpp"

namespace lmf::hm {

namespace construct {
/// `class Eq a => Sized a where items`. Its `types` hold the class, and its `values` the methods.
inline constexpr const char* classes = "classes";
/// `instance Sized a => Sized [a] where items`
inline constexpr const char* instances = "instances";
/// `deriving (Eq, Ord)`, whose one part is a class or a tuple of them.
inline constexpr const char* deriving = "`deriving`";
/// `Eq a => T`, whose first part is a constraint or a tuple of them.
inline constexpr const char* constraints = "constraints";
/// The names `Eq`, `Ord`, `Show` and `show`.
inline constexpr const char* built_in_classes = "the built-in classes";
/// `{r with x = 1}`, whose parts are `r` and a `Record` of the new fields.
inline constexpr const char* updates = "record updates";
}  // namespace construct

/// The parts of a class or an instance, after `desugar`.
namespace role {
/// The `Bind` of a class's type variable.
inline constexpr std::string_view parameter = "parameter";
/// The type between the keyword and `where`.
inline constexpr std::string_view head = "head";
/// The type of a method, in the order of `Extension::values`.
inline constexpr std::string_view method = "method";
/// A `Group` of defaults, or of an instance's methods.
inline constexpr std::string_view definitions = "definitions";
}  // namespace role

void add_constructs(Registry& registry);

/// `node` if it is a use of the construct called `name`; otherwise null.
syntax::Extension* use_of(const syntax::Node* node, std::string_view name);

/// The first part with `role`, or null.
syntax::Node* part_of(const syntax::Extension& node, std::string_view role);

/// The elements of a tuple; of any other node, itself.
std::vector<syntax::Node*> elements_of(syntax::Node& node);

/// A written type, seen as `forall variables. constraints => body`.
struct Qualified {
  explicit Qualified(syntax::Node& type);

  std::vector<const syntax::Binder*> variables;
  std::vector<syntax::Node*> constraints;
  syntax::Node* body;
};

}  // namespace lmf::hm
