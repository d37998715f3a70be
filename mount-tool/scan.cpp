#include "mount-tool/scan.h"

#include <spdlog/spdlog.h>

#include <mutex>

#include "mount-tool/confinement.h"
#include "mount-tool/inventory.h"
#include "mount-tool/messages.h"
#include "mount-tool/walk.h"

namespace relicfs {
namespace {

struct SharedInventory {
  std::mutex mutex;
  Inventory found;
};

class ScanVisit final : public FolderVisit {
 public:
  // `format` is that of the enclosing source, to which a message's parts belong.
  ScanVisit(const std::string& path, const Listing& listing, std::string_view format,
            SharedInventory& inventory)
      : inventory_(inventory), format_(format), in_source_folder_(listing.findings() == nullptr) {
    if (!in_source_folder_) {
      record(path, *listing.findings());
    }
  }

  std::unique_ptr<FolderVisit> enter(const std::string& path, const Entry& /*folder*/,
                                     const Listing& listing) override {
    return std::make_unique<ScanVisit>(path, listing, format_, inventory_);
  }

  void file(const std::string& /*path*/, const Entry& entry) override {
    if (entry.node.files->is_unrecognised(entry.node.slot)) {
      const std::scoped_lock lock(inventory_.mutex);
      ++inventory_.found.unrecognised;
    } else if (in_source_folder_) {
      // Unless it is a link, recognition could not read it; this says why.
      entry.node.files->read(entry.node.slot, 0, 1);
    }
  }

 private:
  void record(const std::string& path, const Findings& findings) {
    const std::scoped_lock lock(inventory_.mutex);
    if (!findings.format.empty()) {
      format_ = findings.format;
      Inventory::Totals& totals = inventory_.found.formats[std::string(format_)];
      ++totals.files;
      totals.messages += findings.messages;
      totals.pages += findings.pages;
      totals.pictures += findings.pictures;
    }
    if (!findings.report.warnings().empty()) {
      inventory_.found.damaged[path] = {std::string(format_), findings.report};
    }
  }

  SharedInventory& inventory_;
  std::string_view format_;
  bool in_source_folder_;
};

}  // namespace

int run_scan(const Command& command) {
  Settings settings = command.settings;
  settings.show_others = true;
  settings.views = Views("parts");
  // The report says all that the log would.
  if (command.log_level == spdlog::level::warn) {
    spdlog::set_level(spdlog::level::err);
  }
  Tree tree(command.source, std::move(settings));
  confine(tree);

  SharedInventory inventory;
  WalkHooks hooks;
  hooks.failed = [&](const std::string& path, const std::exception& error) {
    const std::scoped_lock lock(inventory.mutex);
    inventory.found.unreadable[path] = failure_message(path, error);
    return true;
  };
  const std::shared_ptr<const Listing> listing = tree.root()->list();
  walk(tree.root(), listing,
       std::make_unique<ScanVisit>(tree.root()->path(), *listing, "", inventory), hooks);
  print_result(command.json ? write_inventory_json(inventory.found)
                            : write_inventory_text(inventory.found));
  return inventory.found.unreadable.empty() ? kExitDone : kExitFailed;
}

}  // namespace relicfs
