// `name_t` and `name_v`, as a module offers them.
//
// A compiler writes what an alias stands for into the symbol of a function whose signature has it.
// So each export has a namespace that is named after the module and itself, and `name_t` is no more
// than the member `type` of a class there.
#pragma once

#include "text/documentation.hpp"
#include "tuned/routines.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

class ModuleExports {
 public:
  ModuleExports(Unit& unit, SideTable<Documentation> documentation);

  /// Defines the exports that `routine` computes.
  void define(const Routine& routine, const std::optional<Shortcut>& shortcut);
  /// Finishes the unit too.
  void finish();

  struct Written {
    std::string name;
    /// The class behind the alias, if there is one, and then what is offered.
    cpp::Items items = {};
    std::vector<std::string> offered = {};
    /// The program's class that takes the same arguments as that one, and gives the same.
    std::string equal_class = {};
  };

 private:
  void take_over_classes();

  Unit& unit_;
  SideTable<Documentation> documentation_;
  SideTable<std::vector<std::size_t>> places_;
  std::vector<Written> written_;
};

}  // namespace lmf::templates
