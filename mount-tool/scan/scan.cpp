#include "mount-tool/scan/scan.h"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include <atomic>
#include <climits>
#include <filesystem>
#include <mutex>

#include "codecs/format_table.h"
#include "codecs/unconverted.h"
#include "fs/contents/recognised_file.h"
#include "fs/source/path.h"
#include "mount-tool/confinement.h"
#include "mount-tool/messages.h"
#include "mount-tool/scan/inventory.h"
#include "mount-tool/walk.h"

namespace relicfs {
namespace {

// The file that a folder was made from: NAME for NAME.contents, or NAME.contents~2.
std::string path_of_file(const std::string& folder, const Findings& findings) {
  const Format* format = find_format(findings.format);
  const size_t suffix = folder.rfind(".contents");
  const bool is_beside = format != nullptr && format->placement == Placement::kBeside &&
                         suffix != std::string::npos &&
                         folder.find('/', suffix) == std::string::npos;
  return is_beside ? folder.substr(0, suffix) : folder;
}

// A title that only repeats the file's name says less than the first words do.
std::string title_of(const std::string& path, const Findings& findings) {
  const std::string_view name = name_of(path);
  const bool says_little = findings.title.empty() || findings.title == name ||
                           findings.title == name.substr(0, name.rfind('.'));
  return says_little && !findings.first_words.empty() ? findings.first_words : findings.title;
}

uint64_t warning_count(const Report& report) {
  return report.warnings().size() + report.omitted();
}

// Takes down what the walk's threads find.
class Survey {
 public:
  Survey(const Tree& tree, bool lists_files) : tree_(tree) {
    if (lists_files) {
      found_.files.emplace();
    }
    for (const FormatOverride& choice : tree.settings().overrides) {
      if (choice.format == nullptr) {
        left_alone_.excludes.push_back(choice.glob);
      }
    }
  }

  // Only once the walk is over.
  const Inventory& inventory() const { return found_; }
  uint64_t files_seen() const { return files_seen_; }

  void add_recognised(const std::string& file, const Findings& findings) {
    ++files_seen_;
    const std::scoped_lock lock(mutex_);
    Inventory::Totals& totals = found_.formats[std::string(findings.format)];
    ++totals.files;
    totals.messages += findings.messages;
    totals.pages += findings.pages;
    totals.pictures += findings.pictures;
    found_.advice.consider(file, findings,
                           tree_.settings().charset.kind != CharsetChoice::Kind::kAuto);
    list(file, {.format = std::string(findings.format),
                .title = title_of(file, findings),
                .date = findings.date,
                .messages = findings.messages,
                .pages = findings.pages,
                .pictures = findings.pictures});
  }

  // `folder` is that of the recognised `file`, or one inside it.
  void add_damage(const std::string& folder, const std::string& file, std::string_view format,
                  const Report& report) {
    const std::scoped_lock lock(mutex_);
    found_.damaged[folder] = {std::string(format), report};
    if (found_.files) {
      FileRow& row = (*found_.files)[file];
      row.warnings += warning_count(report);
      if (report.lost_content()) {
        row.note = "not all of it can be shown";
      }
    }
  }

  void add_unrecognised(const std::string& path, const Node& node) {
    const Explanation explanation = explain(path, node);
    ++files_seen_;
    const std::scoped_lock lock(mutex_);
    ++found_.unrecognised;
    found_.advice.consider_unconverted(path, explanation.format_to_try);
    list(path, {.note = explanation.note});
  }

  void add_link(const std::string& path, const std::string& target) {
    const std::filesystem::path root = tree_.source().resolved_path();
    std::error_code error;
    const std::filesystem::path end =
        std::filesystem::weakly_canonical((root / path).parent_path() / target, error);
    const bool leaves = !error && *end.lexically_relative(root).begin() == "..";
    const bool dangles = !std::filesystem::exists(end, error);
    const std::scoped_lock lock(mutex_);
    found_.links_outside += leaves ? 1 : 0;
    list(path, {.note = fmt::format("a link to {}{}", target,
                                    leaves    ? ", which is outside SOURCE and so not converted"
                                    : dangles ? ", which is not there"
                                              : "")});
  }

  void add_unreadable(const std::string& path, const std::string& cause) {
    const std::scoped_lock lock(mutex_);
    found_.unreadable[path] = cause;
    if (found_.files) {
      (*found_.files)[path].note = cause;
    }
  }

 private:
  void list(const std::string& path, FileRow row) {
    if (found_.files) {
      (*found_.files)[path] = std::move(row);
    }
  }

  Explanation explain(const std::string& path, const Node& node) const {
    if (is_excluded(left_alone_, path)) {
      return {"the setting 'as' leaves it as it is"};
    }
    std::string head;
    try {
      head = node.files->read(node.slot, 0, Input::kHeadSize);
    } catch (const std::system_error& error) {
      // A member that cannot be unpacked is among its archive's warnings.
      return {error.what()};
    }
    Explanation explanation = explain_unconverted(name_of(path), head, node.attributes().size);
    const Format* format = find_format(explanation.format_to_try);
    if (format != nullptr && format->placement == Placement::kBeside &&
        !tree_.settings().show_contents) {
      return {"the setting 'contents' leaves it closed"};
    }
    return explanation;
  }

  const Tree& tree_;
  // Its globs are those that `as` gives no format.
  Settings left_alone_;
  std::atomic<uint64_t> files_seen_ = 0;
  std::mutex mutex_;
  Inventory found_;
};

class ScanVisit final : public FolderVisit {
 public:
  // The recognised file that a folder belongs to, as a message's parts do to their mailbox.
  struct Owner {
    std::string path;
    std::string_view format;
  };

  ScanVisit(const std::string& path, const Listing& listing, Owner owner, Survey& survey)
      : survey_(survey), owner_(std::move(owner)) {
    const Findings* findings = listing.findings();
    if (findings != nullptr && !findings->format.empty()) {
      owner_ = {path_of_file(path, *findings), findings->format};
      survey_.add_recognised(owner_.path, *findings);
    }
    if (findings != nullptr && !findings->report.warnings().empty()) {
      survey_.add_damage(path, owner_.path, owner_.format, findings->report);
    }
  }

  std::unique_ptr<FolderVisit> enter(const std::string& path, const Entry& /*folder*/,
                                     const Listing& listing) override {
    return std::make_unique<ScanVisit>(path, listing, owner_, survey_);
  }

  void file(const std::string& path, const Entry& entry) override {
    const Node& node = entry.node;
    if (node.files->is_unrecognised(node.slot)) {
      survey_.add_unrecognised(path, node);
    } else if (entry.attributes.type == FileType::kLink) {
      survey_.add_link(path, node.files->read(node.slot, 0, PATH_MAX));
    } else if (owner_.format.empty()) {
      // If recognition could not read it, this says why.
      node.files->read(node.slot, 0, 1);
    }
  }

 private:
  Survey& survey_;
  Owner owner_;
};

std::string written(const Inventory& inventory, const Command& command) {
  if (command.json) {
    return write_inventory_json(inventory);
  }
  return command.list ? write_file_list_csv(*inventory.files) : write_inventory_text(inventory);
}

}  // namespace

int run_scan(const Command& command) {
  Settings settings = command.settings;
  settings.show_others = true;
  // No PDF is made, but the fonts for it are looked for.
  settings.views = Views("parts+pdf");
  settings.describe_files = true;
  // The report says all that the log would.
  if (command.log_level == spdlog::level::warn) {
    spdlog::set_level(spdlog::level::err);
  }
  Tree tree(command.source, settings);
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  confine(tree);

  Survey survey(tree, command.list);
  WalkHooks hooks;
  hooks.failed = [&](const std::string& path, const std::exception& error) {
    survey.add_unreadable(path, failure_message(path, error));
    return true;
  };
  if (on_terminal) {
    hooks.progress = [&](double done) {
      show_progress(done, counted(survey.files_seen(), "file"));
    };
    hooks.progress(0);
  }
  const std::shared_ptr<const Listing> listing = tree.root()->list();
  walk(tree.root(), listing,
       std::make_unique<ScanVisit>(tree.root()->path(), *listing, ScanVisit::Owner(), survey),
       hooks);
  hide_progress();
  print_result(written(survey.inventory(), command));
  return survey.inventory().unreadable.empty() ? kExitDone : kExitFailed;
}

}  // namespace relicfs
