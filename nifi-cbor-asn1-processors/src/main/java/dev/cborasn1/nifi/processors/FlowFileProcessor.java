package dev.cborasn1.nifi.processors;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.nifi.components.PropertyDescriptor;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.processor.AbstractProcessor;
import org.apache.nifi.processor.ProcessContext;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.processor.Relationship;

/** A processor that takes one FlowFile at a time, and may refuse it. */
abstract class FlowFileProcessor extends AbstractProcessor {
    private final List<PropertyDescriptor> properties;
    private final Set<Relationship> relationships;

    FlowFileProcessor(List<PropertyDescriptor> properties, Relationship... relationships) {
        this.properties = properties;
        this.relationships = Set.of(relationships);
    }

    static Relationship relationship(String name, String description) {
        return new Relationship.Builder().name(name).description(description).build();
    }

    @Override
    protected List<PropertyDescriptor> getSupportedPropertyDescriptors() {
        return properties;
    }

    @Override
    public Set<Relationship> getRelationships() {
        return relationships;
    }

    @Override
    public void onTrigger(ProcessContext context, ProcessSession session) {
        FlowFile input = session.get();
        if (input != null) {
            process(context, session, input);
        }
    }

    /** Transfers or removes the input. If it throws, the input goes back to its queue. */
    abstract void process(ProcessContext context, ProcessSession session, FlowFile input);

    /** Logs the cause and sends the input on with it in {@code error.message}. The content must be unchanged. */
    void refuse(ProcessSession session, FlowFile input, Relationship target, Exception cause) {
        String message = Outcomes.errorMessage(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
        getLogger().error("Routing {} to {}: {}", input, target.getName(), message);
        session.transfer(session.putAttribute(input, Outcomes.ERROR_MESSAGE, message), target);
    }
}
