// Analyses a text and inflects its first verb, with nothing of Wazn's but the .proto files.
//
//   npm install
//   node client.js 127.0.0.1:50051 "😀 وسيكتبون رسالة"
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const [address = "127.0.0.1:50051", text = "😀 وسيكتبون رسالة"] = process.argv.slice(2);

const definitions = loader.loadSync(["wazn/v1/analyzer.proto", "wazn/v1/generator.proto"], {
  includeDirs: [fileURLToPath(new URL("../../protos", import.meta.url))],
  defaults: true,
  enums: String,
});
const { Analyzer, Generator } = grpc.loadPackageDefinition(definitions).wazn.v1;

// Round-robin spreads calls over all the addresses of a name, such as a headless Service's.
const options = { "grpc.service_config": JSON.stringify({ loadBalancingConfig: [{ round_robin: {} }] }) };
const analyzer = new Analyzer(address, grpc.credentials.createInsecure(), options);
const generator = new Generator(address, grpc.credentials.createInsecure(), options);

function call(client, method, request) {
  return promisify(client[method]).call(client, request, { deadline: Date.now() + 10_000 });
}

try {
  // JavaScript indexes strings by UTF-16 units, so ask for offsets in those.
  const request = { language: "ar", texts: [text], offsetUnit: "OFFSET_UNIT_UTF16" };
  const { documents } = await call(analyzer, "Analyze", request);
  const words = documents[0].tokens.filter((token) => token.analyses.length);
  for (const { start, end, analyses: [best] } of words) {
    console.log([text.slice(start, end), best.lemma, best.root, best.pos].join("\t"));
  }

  const verb = words.map((token) => token.analyses[0]).find((best) => best.pos === "VERB");
  if (verb) {
    const features = "Aspect=Perf|Number=Plur|Person=1|Voice=Act";
    const { results } = await call(generator, "Generate", { items: [{ lemma: verb.lemma, features }] });
    console.log(results[0].error ?? results[0].forms[0].form);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  analyzer.close();
  generator.close();
}
