#include "fs/contents/source_facts.h"

#include "codecs/writers/info_json.h"
#include "codecs/writers/warnings.h"
#include "fs/contents/first_words.h"

namespace relicfs {

void add_warnings(ListedContents& folder, Findings findings, Timestamp modified) {
  folder.set_findings(std::move(findings));
  if (!folder.findings().report.warnings().empty()) {
    folder.add_rendered(std::string(kWarningsName), modified,
                        [&report = folder.findings().report] { return write_warnings(report); });
  }
}

void add_source_facts(ListedContents& folder, const std::shared_ptr<const RecognisedFile>& source,
                      const Decoded& decoded, Findings findings, Timestamp modified) {
  const Settings& settings = source->workspace().settings;
  const Views& views = settings.views;
  findings.format = source->format().name;
  if (settings.needs_first_words()) {
    findings.first_words = first_words_of(decoded);
  }
  if (settings.describe_files) {
    findings.metadata = decoded.metadata;
  }
  findings.provenance = source->provenance();
  if (views.has(View::kInfo)) {
    folder.add_rendered(std::string(kInfoName), modified, [source] {
      return write_info_json(source->format().name, *source->model());
    });
  }
  if (views.has(View::kOriginal) || findings.report.lost_content()) {
    folder.add_streamed(std::string(kOriginalName), source->modified(), source->size(),
                        [source](uint64_t offset, size_t length) {
                          return source->open(Strictness::kThisVersion)->read(offset, length);
                        });
  }
  add_warnings(folder, std::move(findings), modified);
}

}  // namespace relicfs
