#include "lmf/plugin_loader.hpp"

#include <dlfcn.h>
#include <link.h>

#include <algorithm>
#include <filesystem>

#include "lmf/plugin.hpp"

namespace lmf {
namespace {

namespace fs = std::filesystem;

/// Makes what `function` throws tell which plugin it came from.
template <class Result, class... Parameters>
void attribute(std::function<Result(Parameters...)>& function, const std::string& plugin) {
  if (!function) return;
  function = [plugin, inner = std::move(function)](Parameters... arguments) -> Result {
    try {
      return inner(arguments...);
    } catch (const Abort&) {
      throw;
    } catch (const std::exception& thrown) {
      throw std::runtime_error(plugin + " threw an exception: " + thrown.what());
    } catch (...) {
      throw std::runtime_error(plugin + " threw an exception");
    }
  };
}

template <class T>
void add_all(Catalog<T>& catalog, const Catalog<T>& more) {
  for (const T& entry : more) catalog.add(entry);
}

/// Throws if the plugin does, or if what it offers is unfit.
void add_offers(const PluginInfo& info, const std::string& plugin, Registry& registry) {
  Registry offers;
  info.register_with(offers);
  for (Stage stage : offers.stages) {
    if (!stage.run) throw std::invalid_argument("its stage " + quote(stage.name) + " has no `run`");
    attribute(stage.run, plugin);
    stage.plugin = plugin;
    registry.stages.add(std::move(stage));
  }
  for (Dialect dialect : offers.dialects) {
    if (!dialect.parse) {
      throw std::invalid_argument("its syntax " + quote(dialect.name) + " has no `parse`");
    }
    if (const Dialect* usual = registry.default_dialect()) {
      if (!dialect.print) dialect.print = usual->print;
      if (!dialect.print_type) dialect.print_type = usual->print_type;
      if (!dialect.print_result && !dialect.result_notation)
        dialect.result_notation = usual->result_notation;
      if (!dialect.print_result) dialect.print_result = usual->print_result;
    }
    attribute(dialect.parse, plugin);
    attribute(dialect.parse_term, plugin);
    attribute(dialect.print, plugin);
    attribute(dialect.print_type, plugin);
    attribute(dialect.print_result, plugin);
    registry.dialects.add(std::move(dialect));
  }
  for (syntax::Construct construct : offers.constructs) {
    if (const std::string fault = fault_of(construct); !fault.empty())
      throw std::invalid_argument("its construct " + quote(construct.name) + " " + fault);
    attribute(construct.parse, plugin);
    attribute(construct.print, plugin);
    attribute(construct.expand, plugin);
    registry.constructs.add(std::move(construct));
  }
  for (const core::IntrinsicInfo& row : offers.intrinsics) {
    const auto is_offered = [](core::OperandRole role) {
      return role <= core::OperandRole::Elements;
    };
    if (row.code.empty() || row.operands.empty() ||
        !std::ranges::all_of(row.operands, is_offered) ||
        std::ranges::count(row.operands, core::OperandRole::Elements) > 1) {
      throw std::invalid_argument(
          "its intrinsic " + quote(row.name) +
          " needs `code`, and as operands values, constants and at most one list");
    }
    registry.intrinsics.add(row);
  }
  add_all(registry.forms, offers.forms);
  add_all(registry.shortcuts, offers.shortcuts);
  add_all(registry.commands, offers.commands);
  add_all(registry.pipelines, offers.pipelines);
  add_all(registry.modules, offers.modules);
  add_all(registry.natives, offers.natives);
}

/// Why a plugin that describes itself by `info` cannot be used; empty if it can.
std::string mismatch(const PluginInfo& info) {
  if (std::string_view(info.version) != LMF_PLUGIN_VERSION) {
    return std::string("it was built for lmf version ") + info.version +
           ", and this is " LMF_PLUGIN_VERSION;
  }
  if (std::string_view(info.standard_library) != standard_library_layout) {
    return std::string("it was built for the standard-library layout of ") + info.standard_library +
           ", and lmf for that of " + standard_library_layout;
  }
  return "";
}

}  // namespace

std::string load_plugin(const std::string& path, Span where, Registry& registry,
                        Diagnostics& diagnostics) {
  const std::string plugin = "the plugin " + quote(path);
  const auto fail = [&](const std::string& reason, const char* hint = "") {
    diagnostics.error(where, "cannot load " + plugin + ": " + reason, Fault::Command).hint(hint);
    return "";
  };
  std::error_code error;
  std::string absolute = fs::canonical(path, error).string();
  if (error) return fail(error.message());
  if (std::count(registry.plugins.begin(), registry.plugins.end(), absolute) > 0) return absolute;

  // Never closed: the registry, and any exception in flight, may hold its code.
  void* library = dlopen(absolute.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) {
    const std::string reason = dlerror();
    return fail(reason.starts_with(absolute + ": ") ? reason.substr(absolute.size() + 2) : reason,
                "it must be a shared library, built for this version of lmf and with the same "
                "standard-library layout");
  }
  auto* entry = reinterpret_cast<const PluginInfo* (*)()>(dlsym(library, "lmf_plugin"));
  if (!entry) return fail("it has no entry point `lmf_plugin`", "define it with `LMF_PLUGIN`");
  if (const std::string reason = mismatch(*entry()); !reason.empty()) {
    return fail(reason, "rebuild it against this lmf");
  }
  try {
    add_offers(*entry(), plugin, registry);
  } catch (const std::exception& thrown) {
    return fail(thrown.what());
  } catch (...) {
    return fail("it threw an exception");
  }
  registry.plugins.push_back(absolute);
  return absolute;
}

const Stage* find_stage(const std::string& name, Span where, Registry& registry,
                        Diagnostics& diagnostics) {
  const OnDemandStage* offered = registry.on_demand.find(name);
  if (offered && !registry.stages.find(name)) {
    const std::string path = installed_path("lib/lmf/" + name + ".so");
    if (std::error_code ignored; fs::exists(path, ignored)) {
      load_plugin(path, where, registry, diagnostics);
    } else {
      diagnostics
          .error(where, "this lmf was built without the stage " + quote(name), Fault::Command)
          .hint(offered->how_to_get);
    }
  }
  return registry.stages.find(name);
}

std::string installed_path(const std::string& relative) {
  // This code is in `bin/lmf` or in `lib/liblmf.so`; only a library has a name here.
  Dl_info ignored;
  link_map* home = nullptr;
  dladdr1(reinterpret_cast<void*>(&mismatch), &ignored, reinterpret_cast<void**>(&home),
          RTLD_DL_LINKMAP);
  std::error_code error;
  const fs::path file =
      fs::canonical(home && *home->l_name ? home->l_name : "/proc/self/exe", error);
  return (file.parent_path().parent_path() / relative).string();
}

}  // namespace lmf
