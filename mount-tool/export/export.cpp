#include "mount-tool/export/export.h"

#include <fmt/format.h>

#include <atomic>
#include <optional>

#include "codecs/support/utf8.h"
#include "mount-tool/confinement.h"
#include "mount-tool/export/destination.h"
#include "mount-tool/export/swapped_operands.h"
#include "mount-tool/messages.h"
#include "mount-tool/walk.h"

namespace relicfs {
namespace {

struct ExportTally {
  std::atomic<uint64_t> written = 0;
  // Those of the written files that took the place of another.
  std::atomic<uint64_t> replaced = 0;
  std::atomic<uint64_t> bytes = 0;
  std::atomic<uint64_t> unchanged = 0;
  std::atomic<uint64_t> damaged = 0;
  std::atomic<uint64_t> failed = 0;
  std::atomic<bool> disk_full = false;
};

class ExportVisit final : public FolderVisit {
 public:
  ExportVisit(Destination destination, const Listing& listing, ExportTally& tally)
      : destination_(std::move(destination)), tally_(tally) {
    const Findings* findings = listing.findings();
    tally_.damaged += findings != nullptr && !findings->report.warnings().empty() ? 1 : 0;
  }

  std::unique_ptr<FolderVisit> enter(const std::string& /*path*/, const Entry& folder,
                                     const Listing& listing) override {
    return std::make_unique<ExportVisit>(
        destination_.open_subfolder(folder.name, folder.attributes), listing, tally_);
  }

  void file(const std::string& /*path*/, const Entry& entry) override {
    const Attributes attributes = entry.complete ? entry.attributes : entry.node.attributes();
    const Destination::Outcome outcome =
        attributes.type == FileType::kLink
            ? destination_.put_link(entry.name, entry.node, attributes)
            : destination_.put_file(entry.name, entry.node, attributes);
    if (outcome == Destination::Outcome::kUnchanged) {
      ++tally_.unchanged;
    } else {
      ++tally_.written;
      tally_.replaced += outcome == Destination::Outcome::kReplaced ? 1 : 0;
      tally_.bytes += attributes.size;
    }
  }

  void leave() override { destination_.finish(); }

 private:
  Destination destination_;
  ExportTally& tally_;
};

bool is_full_disk(const std::exception& error) {
  const auto* system = dynamic_cast<const std::system_error*>(&error);
  return system != nullptr &&
         (system->code().value() == ENOSPC || system->code().value() == EDQUOT);
}

std::string summary_line(const std::string& target, const ExportTally& tally) {
  std::string line =
      fmt::format("{}: {} written ({}), {} replaced, {} unchanged, {} failed",
                  utf8::printable(target), counted(tally.written, "file"), byte_count(tally.bytes),
                  tally.replaced.load(), tally.unchanged.load(), tally.failed.load());
  if (tally.damaged > 0) {
    line += fmt::format("; {} with a warnings.txt", counted(tally.damaged, "folder"));
  }
  return line + (tally.disk_full ? "\nThe disk is full: make room, then run this again.\n" : "\n");
}

// Confines the process, and then makes sure that DEST may be written.
void prepare(const Tree& tree, const Destination& root, const Command& command) {
  std::optional<Tree> present;
  if (!root.is_new() && tree.source().single_file().empty()) {
    present.emplace(command.target, Settings{.overrides = command.settings.overrides});
  }
  confine(tree, {.writable = root.descriptor()});
  if (present) {
    refuse_swapped_operands(tree, *present);
  }
  root.begin();
}

}  // namespace

int run_export(const Command& command) {
  Settings settings = command.settings;
  settings.heed_acls = true;
  Tree tree(command.source, settings);
  Destination root =
      Destination::open_root(command.target, tree.source(), tree.root()->attributes());
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  prepare(tree, root, command);

  ExportTally tally;
  WalkHooks hooks;
  hooks.failed = [&](const std::string& path, const std::exception& error) {
    print_error(failure_message(path, error));
    ++tally.failed;
    if (is_full_disk(error)) {
      tally.disk_full = true;
    }
    return !tally.disk_full;
  };
  if (on_terminal) {
    hooks.progress = [&](double done) {
      show_progress(done, fmt::format("{}, {}", counted(tally.written + tally.unchanged, "file"),
                                      byte_count(tally.bytes)));
    };
    hooks.progress(0);
  }
  const std::shared_ptr<const Listing> listing = tree.root()->list();
  walk(tree.root(), listing, std::make_unique<ExportVisit>(std::move(root), *listing, tally),
       hooks);
  hide_progress();
  print_result(summary_line(command.target, tally));
  return tally.failed == 0 ? kExitDone : kExitFailed;
}

}  // namespace relicfs
