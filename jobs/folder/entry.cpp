#include "jobs/folder/entry.hpp"

#include "jobs/folder/digest.hpp"
#include "jobs/folder/trace.hpp"

#include <nlohmann/json.hpp>

namespace kdtour::batch {
namespace {

Json ledger_json(const ResumeInfo& ledger) {
    Json object = json_object(14);
    object["job"] = ledger.job;
    object["path"] = ledger.path;
    object["source"] = digest_text(ledger.source);
    object["revision"] = ledger.revision;
    object["solved"] = ledger.is_solved();
    object["stamp"] = digest_text(ledger.stamp);
    object["fingerprint"] = digest_text(ledger.fingerprint);
    object["settings"] = digest_text(ledger.settings);
    object["tour"] = digest_text(ledger.tour);
    object["charged_seconds"] = in_microseconds(ledger.charged_seconds);
    object["reading"] = ledger.reading;
    if (ledger.rejected_length) {
        object["rejected_length"] = json_number(ledger.rejected_length);
    }
    if (ledger.continuation > 0) {
        object["continuation"] = ledger.continuation;
        object["earlier_charged_seconds"] = in_microseconds(ledger.earlier_charged_seconds);
    }
    return object;
}

ResumeInfo ledger_in(StoredJson entry) {
    const StoredJson object = entry["ledger"];
    ResumeInfo ledger;
    object.read("job", ledger.job);
    object.read("path", ledger.path);
    object.read("revision", ledger.revision);
    object.read("charged_seconds", ledger.charged_seconds);
    object.read("rejected_length", ledger.rejected_length);
    ledger.source = digest_in(object, "source");
    ledger.stamp = digest_in(object, "stamp");
    ledger.fingerprint = digest_in(object, "fingerprint");
    ledger.settings = digest_in(object, "settings");
    ledger.tour = digest_in(object, "tour");
    ledger.reading = object.value_or("reading", 1);
    ledger.continuation = object.value_or("continuation", std::int64_t{0});
    ledger.earlier_charged_seconds = object.value_or("earlier_charged_seconds", 0.0);
    ledger.status = object["solved"].as<bool>()                          ? Status::solved
                    : entry["status"].as<std::string_view>() == "failed" ? Status::failed
                                                                         : Status::interrupted;
    ledger.optimal = entry.value_or("optimal", false);
    std::optional<Length> length;
    std::optional<Length> bound;
    entry.read("length", length);
    entry.read("lower_bound", bound);
    ledger.proven_gap = bound_gap_percent(length, bound);
    return ledger;
}

} // namespace

std::string entry_line(const JournalEntry& entry) {
    Json object = record_json(entry.record);
    object["ledger"] = ledger_json(entry.resume);
    object["trace"] = trace_json(entry.trace);
    return with_checksum(json_text(object)) + "\n";
}

std::optional<ResumeInfo> parse_resume_info(std::string_view line) {
    return read_checked(line, ledger_in);
}

std::optional<JournalEntry> parse_entry(std::string_view line) {
    return read_checked(line, [](StoredJson entry) {
        return JournalEntry{record_in(entry), ledger_in(entry), trace_in(entry["trace"])};
    });
}

} // namespace kdtour::batch
